/**
 * Keeps secret keys and other people's fingerprints in a password-protected file. Use it if you
 * have no secret manager, or to share keys with the {@code calock} command. Start at {@link
 * org.calibrationlock.keystore.LockStore}.
 *
 * <pre>{@code
 * try (LockStore store = LockStore.openOrCreate(Path.of("keys.p12"), password)) {
 *   store.entries().forEach(entry -> System.out.println(entry.alias() + " " + entry.kind()));
 * }
 * }</pre>
 */
@NullMarked
package org.calibrationlock.keystore;

import org.jspecify.annotations.NullMarked;
