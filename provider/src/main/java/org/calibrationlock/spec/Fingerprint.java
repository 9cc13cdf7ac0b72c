package org.calibrationlock.spec;

import java.security.MessageDigest;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.cipher.keys.OneTimeSeed;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.common.SpentKeyException;
import org.jspecify.annotations.Nullable;

/**
 * The public name of a secret key or a {@linkplain KeyPairs key pair}, which is safe to show and to
 * store. Use it to say whom an exchange accepts, or to check whose a public key is. It proves that
 * only if it reached you over a channel that an attacker cannot alter, such as a phone call.
 *
 * <pre>{@code
 * String forAlice = Fingerprint.of(bobsKey).toString(); // Bob reads this out.
 * Peer bob = Peer.withFingerprint(Fingerprint.parse(forAlice));
 * }</pre>
 *
 * <p>It is the SHA-256 of the key's X-Wing public key, and is the same at every level, for sending
 * and for receiving. Instances are immutable.
 */
public final class Fingerprint {
  private static final int BYTES = 32;
  private static final Pattern PREFIX =
      Pattern.compile("^[\\h\\v\\p{Cf}]*+SHA-?256[\\h\\p{Cf}]*+:", Pattern.CASE_INSENSITIVE);

  private final byte[] hash;

  private Fingerprint(byte[] hash) {
    this.hash = hash;
  }

  /**
   * Returns the fingerprint of a key. That of a {@link OneTimeKey} is its long-term key's.
   *
   * @throws IllegalArgumentException if the key is destroyed, is a {@link Keyring}, or is not a
   *     {@linkplain RotationKey seeded} CalibrationLock key
   */
  public static Fingerprint of(SecretKey key) {
    if (key instanceof OneTimeSeed.HasSeed holder) {
      try {
        return new Fingerprint(holder.oneTimeSeed().longTermKey().keyPair().fingerprint());
      } catch (SpentKeyException e) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
    }
    SeededKey material = UnstorableKey.seeded(key);
    try {
      return new Fingerprint(material.keyPair().fingerprint());
    } finally {
      material.wipe();
    }
  }

  /**
   * Returns the fingerprint of a public key. For one from {@link KeyPairs#of}, it is that of the
   * secret key.
   *
   * @throws IllegalArgumentException if it is no valid X-Wing public key
   */
  public static Fingerprint ofPublicKey(PublicKey key) {
    return new Fingerprint(KeyPairs.checked(key).fingerprint());
  }

  /**
   * Reads 64 hex digits in any case, with or without colons, spaces or a leading {@code SHA256:}.
   *
   * @throws IllegalArgumentException if the text is anything else
   */
  public static Fingerprint parse(String text) {
    return new Fingerprint(
        TypedDigits.parseHex(PREFIX.matcher(text).replaceFirst(""), "a fingerprint"));
  }

  /**
   * Returns the fingerprint whose {@link #toBytes} are these.
   *
   * @throws IllegalArgumentException if there are not 32 bytes
   */
  public static Fingerprint fromBytes(byte[] hash) {
    if (hash.length != BYTES) {
      throw new IllegalArgumentException("a fingerprint is 32 bytes, and this has " + hash.length);
    }
    return new Fingerprint(hash.clone());
  }

  /** Returns a copy of the 32 bytes. */
  public byte[] toBytes() {
    return hash.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fingerprint that && MessageDigest.isEqual(hash, that.hash);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(hash);
  }

  /** Returns upper-case hex with colons, as keytool prints fingerprints. */
  @Override
  public String toString() {
    return HexFormat.ofDelimiter(":").withUpperCase().formatHex(hash);
  }
}
