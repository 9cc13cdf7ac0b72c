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
 * The ordinary secret key, which {@code KeyGenerator} also makes. The name comes from the geometric
 * rotations in the paper's scheme, and <strong>has nothing to do with rotating keys</strong>: for
 * that, see {@link Keyring}.
 *
 * <pre>{@code
 * RotationKey key = RotationKey.generate(new SecureRandom());
 * byte[] secret = key.getEncoded(); // 32 bytes, for your secret manager.
 * RotationKey restored = RotationKey.decode(secret);
 * }</pre>
 *
 * <p>The usual kind of key is called <em>seeded</em>: it is 32 random bytes, from which everything
 * else is derived, and it serves every operation. An <em>explicit</em> key is a list of the paper's
 * rotations, and serves only Textbook mode, which gives no secrecy.
 *
 * <p>Any {@code SecretKey} with the algorithm "CalibrationLock" and the same bytes is equal to this
 * one, and works in its place. Prefer this type for a key that you use often: it derives its X-Wing
 * key pair only once, which costs many times a short message. It is thread-safe, compares in
 * constant time, and never shows its bytes in {@code toString} or an exception.
 */
public sealed interface RotationKey extends SecretKey permits WipeableKey {
  /** The algorithm name of keys, and of every service of the provider. */
  String ALGORITHM = KeyMaterial.ALGORITHM;

  /** Returns a new key of 32 random bytes. This needs no installed provider. */
  static RotationKey generate(SecureRandom random) {
    try (Secret seed = new Secret(new byte[SeededKey.BYTES])) {
      random.nextBytes(seed.bytes());
      return new WipeableKey(new SeededKey(seed.bytes()));
    }
  }

  /**
   * Returns a copy of any key whose algorithm is CalibrationLock, such as one from a {@code
   * KeyStore}.
   *
   * @throws InvalidKeyException if it has another algorithm, is malformed or destroyed, or is a
   *     {@link Keyring} or a {@link OneTimeKey}
   */
  static RotationKey of(SecretKey key) throws InvalidKeyException {
    return new WipeableKey(KeyMaterial.of(key));
  }

  /**
   * Returns the key whose {@code getEncoded} is these bytes, of which it keeps a copy. They must be
   * random: a key made from a password can be guessed offline from any encrypted message.
   *
   * @throws InvalidKeyException if they are neither 32 bytes nor the encoding of an explicit key
   */
  static RotationKey decode(byte[] encoded) throws InvalidKeyException {
    return new WipeableKey(KeyMaterial.decode(encoded));
  }

  /**
   * Returns a key for Textbook mode that applies these rotations, first to last.
   *
   * @throws InvalidKeyException unless there are 1 to 262,144 rotations, whose points are all even
   *     or all odd
   */
  static RotationKey explicit(List<Rotation> rotations) throws InvalidKeyException {
    return new WipeableKey(ExplicitKey.of(rotations));
  }

  /**
   * Returns whether this is an explicit key, which serves only Textbook mode and has no
   * fingerprint.
   */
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
