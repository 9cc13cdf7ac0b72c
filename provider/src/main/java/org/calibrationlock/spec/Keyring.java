package org.calibrationlock.spec;

import java.util.ArrayList;
import java.util.List;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.cipher.keys.KeySet;
import org.calibrationlock.internal.cipher.keys.SeededKey;

/**
 * Several keys in the place of one, so that a service can change its key and still read its old
 * data. It locks with its current key, and opens with whichever key a message names, at the same
 * cost for any number of keys. A message of another key is refused with that key's fingerprint.
 *
 * <p>Each key in the ring can forge a message, so take out one that has leaked. A ring serves only
 * Sealed own messages and wrapping. It has no encoding, and cannot be serialized or stored: store
 * its keys.
 */
public sealed interface Keyring extends SecretKey permits RingOfKeys {
  /**
   * Returns a ring of copies of these keys. This derives a key pair for each, so keep the ring.
   *
   * @param current locks, and opens
   * @param older only open
   * @throws IllegalArgumentException if any is no seeded CalibrationLock key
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
    return new RingOfKeys(new KeySet(keys));
  }

  /**
   * Overwrites the ring's copies, and leaves the keys that it was made of. A cipher or stream that
   * was set up to open, and has not yet read its latch, then fails. One that was set up to lock has
   * its own copy of the current key, as with any {@link RotationKey}, and goes on.
   */
  @Override
  void destroy();
}
