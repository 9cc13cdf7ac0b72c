package org.calibrationlock.spec;

import java.util.ArrayList;
import java.util.List;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.cipher.keys.KeyringMaterial;
import org.calibrationlock.internal.cipher.keys.SeededKey;

/**
 * Several secret keys that act as one. Use it to rotate keys: it encrypts with the current key, and
 * still decrypts what the older ones wrote. Pass it wherever you would pass a single key.
 *
 * <pre>{@code
 * Keyring keys = Keyring.of(newKey, oldKey);
 * byte[] message = Decryptor.of(keys).decrypt(writtenWithOldKey, associatedData);
 * byte[] writtenWithNewKey = Encryptor.of(keys).encrypt(message, associatedData);
 * }</pre>
 *
 * <p>A message names the key that wrote it, so decrypting costs the same for any number of keys. If
 * the ring lacks that key, the exception gives its fingerprint. Each key in the ring can forge a
 * message, so take out one that has leaked.
 *
 * <p>A ring works for one-key encryption in Sealed mode (no spec, {@link StageSpec#lockOwn()} or
 * {@link StageSpec#openOwn}) and for key wrapping, and not in an exchange. It has no encoding, and
 * cannot be serialized or stored: store its keys.
 */
public sealed interface Keyring extends SecretKey permits KeyringImpl {
  /**
   * Returns a ring of copies of these keys. This derives a key pair for each, so keep the ring.
   *
   * @param current the key that encrypts, and also decrypts
   * @param older keys that only decrypt
   * @throws IllegalArgumentException if any is destroyed, is itself a ring or a {@link OneTimeKey},
   *     or is not a {@linkplain RotationKey seeded} CalibrationLock key
   */
  static Keyring of(SecretKey current, SecretKey... older) {
    List<SeededKey> keys = new ArrayList<>();
    try {
      keys.add(UnstorableKey.seeded(current));
      for (SecretKey key : older) {
        keys.add(UnstorableKey.seeded(key));
      }
    } catch (IllegalArgumentException e) {
      keys.forEach(SeededKey::wipe);
      throw new IllegalArgumentException(
          "key " + (keys.size() + 1) + " of the ring is refused: " + e.getMessage(), e);
    }
    return new KeyringImpl(new KeyringMaterial(keys));
  }

  /**
   * Overwrites the ring's copies of the keys, but not the originals. A cipher or stream that was
   * set up to decrypt, and has not yet read the start of its message, then fails. One that was set
   * up to encrypt has its own copy of the current key, as with a {@link RotationKey}, and goes on.
   */
  @Override
  void destroy();
}
