/**
 * Authenticated encryption with one key, and a three-pass exchange between two parties who share no
 * key. Most programs need only {@link org.calibrationlock.CalibrationLockProvider}, for short
 * messages through {@code Cipher}, or {@link org.calibrationlock.LockStreams}, for files and
 * streams.
 *
 * <pre>{@code
 * SecretKey key = RotationKey.generate(new SecureRandom());
 * LockStreams.transfer(plainFile, encryptedFile, key);
 * LockStreams.transfer(encryptedFile, decryptedFile, key, StageSpec.openOwn());
 * }</pre>
 *
 * <p>An exchange has four <em>stages</em>: the sender locks, the receiver adds a lock, the sender
 * removes hers, and the receiver opens. The three messages between them are <em>passes</em>. A pass
 * starts with a header that carries the keys, the <em>latch</em>, which the encrypted message, the
 * <em>box</em>, may follow. {@link org.calibrationlock.PassInfo} reads a latch without a key, and
 * {@link org.calibrationlock.Armor} turns a pass into text.
 *
 * <p>The default mode, Sealed, protects a message with X-Wing HPKE and AES-256-GCM. Textbook mode
 * is the paper's scheme alone, and gives no secrecy.
 */
@NullMarked
package org.calibrationlock;

import org.jspecify.annotations.NullMarked;
