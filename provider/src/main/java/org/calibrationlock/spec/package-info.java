/**
 * Keys, and the values that tell a cipher what to do with them. Most programs need only {@link
 * org.calibrationlock.spec.RotationKey}, the ordinary secret key, and {@link
 * org.calibrationlock.spec.Keyring}, to replace a key and still read old data.
 *
 * <pre>{@code
 * SecretKey oldKey = RotationKey.generate(new SecureRandom());
 * SecretKey newKey = RotationKey.generate(new SecureRandom());
 * SecretKey both = Keyring.of(newKey, oldKey); // Encrypts with newKey, decrypts with either.
 * }</pre>
 *
 * <p>A {@link org.calibrationlock.spec.Fingerprint} is a key's public name, and {@link
 * org.calibrationlock.spec.KeyPairs} gives its public key. The other types serve an exchange, which
 * sends a message between two parties who share no key. Start at {@link
 * org.calibrationlock.spec.StageSpec} for that.
 *
 * <p>Every type here is safe to share between threads.
 */
@NullMarked
package org.calibrationlock.spec;

import org.jspecify.annotations.NullMarked;
