package org.calibrationlock.spec;

import java.security.InvalidKeyException;
import java.security.SecureRandom;
import java.util.List;
import javax.crypto.SecretKey;
import org.calibrationlock.algebra.Rotation;
import org.calibrationlock.internal.cipher.keys.ExplicitKey;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.common.Secret;

/**
 * A CalibrationLock secret key. The name comes from the geometric rotations in the paper's locks,
 * and has nothing to do with rotating keys: for that, see {@link Keyring}.
 *
 * <p>A <em>seeded</em> key, the usual kind, is 32 random bytes, and sends and receives at every
 * level, in both modes. An <em>explicit</em> key is a list of rotations, for Textbook mode only.
 *
 * <p>A key compares in constant time, never shows its bytes in {@code toString} or a message, and
 * is thread-safe. It derives its X-Wing pair once, so it is faster to reuse than a {@code
 * SecretKeySpec} with the same bytes, to which it is equal.
 */
public sealed interface RotationKey extends SecretKey permits WipeableKey {
  /** The algorithm name of keys, and of every service of the provider. */
  String ALGORITHM = KeyMaterial.ALGORITHM;

  /** Returns a new seeded key. */
  static RotationKey generate(SecureRandom random) {
    try (Secret seed = new Secret(new byte[SeededKey.BYTES])) {
      random.nextBytes(seed.bytes());
      return new WipeableKey(new SeededKey(seed.bytes()));
    }
  }

  /**
   * Returns a copy of any key whose algorithm is CalibrationLock, such as one from a keystore.
   *
   * @throws InvalidKeyException if it is another kind of key, malformed or destroyed
   */
  static RotationKey of(SecretKey key) throws InvalidKeyException {
    return new WipeableKey(KeyMaterial.of(key));
  }

  /**
   * Returns the key whose {@code getEncoded} is these bytes. A seeded key must be random: one made
   * from a password can be guessed offline from any pass.
   *
   * @throws InvalidKeyException if they are neither a seeded nor an explicit key
   */
  static RotationKey decode(byte[] encoded) throws InvalidKeyException {
    return new WipeableKey(KeyMaterial.decode(encoded));
  }

  /**
   * Returns an explicit key.
   *
   * @throws InvalidKeyException unless there are 1 to 262,144 rotations, all of one parity
   */
  static RotationKey explicit(List<Rotation> rotations) throws InvalidKeyException {
    return new WipeableKey(ExplicitKey.of(rotations));
  }

  /** Returns whether this is an explicit key, which has no fingerprint. */
  boolean isExplicit();

  /**
   * Returns the rotations of an explicit key.
   *
   * @throws IllegalStateException if this key is seeded or destroyed
   */
  List<Rotation> rotations();

  /**
   * Overwrites this key's bytes. Afterwards no cipher or stream accepts it, and {@code getEncoded}
   * throws {@code IllegalStateException}. A cipher or stream that was set up earlier goes on with
   * its own copy.
   */
  @Override
  void destroy();
}
