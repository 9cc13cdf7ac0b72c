/**
 * The keystore that both {@code LockStore} and calock use. Start at {@link
 * org.calibrationlock.internal.store.StoreFile}.
 */
@NullMarked
package org.calibrationlock.internal.store;

import org.jspecify.annotations.NullMarked;
