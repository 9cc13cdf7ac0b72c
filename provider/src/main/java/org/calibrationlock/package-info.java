/**
 * Encrypts and decrypts values, streams and files. Most programs need three calls: {@link
 * org.calibrationlock.spec.RotationKey#generate RotationKey.generate} makes a secret key, {@link
 * org.calibrationlock.Encryptor#of Encryptor.of} encrypts with it, and {@link
 * org.calibrationlock.Decryptor#of Decryptor.of} decrypts.
 *
 * <pre>{@code
 * SecretKey key = RotationKey.generate(new SecureRandom());
 * byte[] place = "users/17/email".getBytes(UTF_8); // Not stored, but needed to decrypt.
 * byte[] stored = Encryptor.of(key).encrypt("bob@example.org".getBytes(UTF_8), place);
 * byte[] email = Decryptor.of(key).decrypt(stored, place);
 * }</pre>
 *
 * <ul>
 *   <li>To keep the key in a file, use {@link org.calibrationlock.keystore.LockStore}, and to
 *       replace it, {@link org.calibrationlock.spec.Keyring}.
 *   <li>To encrypt to a public key, start at {@link org.calibrationlock.spec.KeyPairs}.
 *   <li>For the standard {@code Cipher}, install {@link
 *       org.calibrationlock.CalibrationLockProvider}.
 *   <li>To wrap a stream, use {@link org.calibrationlock.LockStreams}, and to write text instead of
 *       bytes, {@link org.calibrationlock.Armor}.
 *   <li>To send a message with no shared key, run an exchange: with {@link
 *       org.calibrationlock.live.LiveSender} if both sides are online, and else by the stages of
 *       {@link org.calibrationlock.spec.StageSpec}.
 * </ul>
 *
 * <p>In the names here, to <em>lock</em> is to encrypt and to <em>open</em> is to decrypt. An
 * exchange has four <em>stages</em>: the sender locks, the receiver adds a lock, the sender removes
 * hers, and the receiver opens. The three messages between them are <em>passes</em>, and anything
 * else that is encrypted has the form of a pass too. A pass starts with a header that carries the
 * keys, the <em>latch</em>, which the encrypted message, the <em>box</em>, may follow. {@link
 * org.calibrationlock.PassInfo} reads a latch without a key.
 *
 * <p>The default mode, Sealed, protects a message with X-Wing HPKE and AES-256-GCM. Textbook mode
 * is the scheme of the paper that this project implements, alone, and gives no secrecy.
 */
@NullMarked
package org.calibrationlock;

import org.jspecify.annotations.NullMarked;
