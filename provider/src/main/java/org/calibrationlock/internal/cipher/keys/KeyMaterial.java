package org.calibrationlock.internal.cipher.keys;

import java.security.InvalidKeyException;
import java.security.Key;
import java.util.Arrays;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Lock;
import org.jspecify.annotations.Nullable;

/**
 * The secret contents of a key. Each cipher or stream works on its own copy and wipes it, and a
 * wiped copy throws on every use.
 */
public sealed interface KeyMaterial permits SeededKey, ExplicitKey {
  String ALGORITHM = "CalibrationLock";

  /** The algorithm of a key in a PKCS12 store. */
  String KEY_OID = "2.25.63182965719535422808285639896793618996.1";

  /** The algorithm of a peer's fingerprint, which a PKCS12 store holds as a secret key. */
  String PEER_OID = "2.25.63182965719535422808285639896793618996.2";

  /** Implemented by our own keys. Their copies share the X-Wing pair, which is slow to derive. */
  interface HasMaterial {
    KeyMaterial copyMaterial() throws InvalidKeyException;
  }

  /** Returns whether a key with this algorithm name is one of ours. */
  static boolean isAlgorithm(@Nullable String name) {
    return ALGORITHM.equalsIgnoreCase(name) || KEY_OID.equals(name);
  }

  /** Returns a copy of a key's material. */
  static KeyMaterial of(@Nullable Key key) throws InvalidKeyException {
    if (key instanceof HasMaterial holder) {
      return holder.copyMaterial();
    }
    if (!(key instanceof SecretKey)) {
      String found = key == null ? "null" : "no SecretKey";
      throw new InvalidKeyException(
          "the key is " + found + ", and must be a secret " + ALGORITHM + " key");
    }
    if (PEER_OID.equals(key.getAlgorithm())) {
      throw new InvalidKeyException("this is a peer's fingerprint, which is public, and no key");
    }
    if (!isAlgorithm(key.getAlgorithm())) {
      throw new InvalidKeyException(
          "the key's algorithm is " + key.getAlgorithm() + ", and must be " + ALGORITHM);
    }
    byte[] encoded;
    try {
      encoded = key.getEncoded();
    } catch (IllegalStateException e) {
      throw new InvalidKeyException("the key has been destroyed", e);
    }
    if (encoded == null) {
      throw new InvalidKeyException(
          "the key does not give out its bytes" + ClassLoaderHint.of(key));
    }
    try {
      return decode(encoded);
    } finally {
      wipeEncoding(key, encoded);
    }
  }

  /**
   * Wipes what {@code key.getEncoded()} returned, if that is known to be a copy. Another provider's
   * key may hand out its own array.
   */
  static void wipeEncoding(@Nullable Key key, byte @Nullable [] encoded) {
    boolean isCopy =
        key instanceof HasMaterial
            || key instanceof KeyPairEncoding.HasKeyPair
            || (key != null && key.getClass() == SecretKeySpec.class);
    if (isCopy && encoded != null) {
      Arrays.fill(encoded, (byte) 0);
    }
  }

  /** Returns a copy of a seeded key's material. */
  static SeededKey seeded(@Nullable Key key) throws InvalidKeyException {
    KeyMaterial material = of(key);
    if (material instanceof SeededKey seeded) {
      return seeded;
    }
    material.wipe();
    throw new InvalidKeyException(
        "this is an explicit key, for Textbook mode only; Sealed mode and fingerprints need a seeded key");
  }

  /** Copies and checks an encoded key. */
  static KeyMaterial decode(byte[] encoded) throws InvalidKeyException {
    return encoded.length == SeededKey.BYTES ? new SeededKey(encoded) : ExplicitKey.decode(encoded);
  }

  /**
   * Returns this key's lock for one side of one exchange.
   *
   * @throws InvalidKeyException if the key has a point that the level lacks
   */
  Lock lock(Level level, Parity side, byte[] exchange) throws InvalidKeyException;

  /** Returns a copy of the bytes that {@link #decode} reads. */
  byte[] encoded();

  KeyMaterial copy();

  void wipe();
}
