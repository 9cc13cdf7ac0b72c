package org.calibrationlock.internal.cipher.keys;

import static org.bouncycastle.util.Arrays.concatenate;

import java.security.InvalidKeyException;
import java.security.Key;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.HexFormat;
import org.calibrationlock.internal.cipher.primitives.XWingKeyPair;
import org.calibrationlock.internal.cipher.primitives.XWingPublicKey;
import org.calibrationlock.internal.common.Secret;
import org.jspecify.annotations.Nullable;

/**
 * The X.509 and PKCS #8 encodings of X-Wing keys, as in the section "Key files" of docs/format.md.
 * Each is a fixed prefix and then the key, so reading one needs no ASN.1 parser.
 */
public final class KeyPairEncoding {
  public static final int PRIVATE_KEY_BYTES = 32;

  static final String X_WING_OID = "060b2b0601040183e62d81c87a";
  private static final byte[] PUBLIC_PREFIX =
      HexFormat.of().parseHex("308204d4300d" + X_WING_OID + "038204c100");
  private static final byte[] PRIVATE_PREFIX =
      HexFormat.of().parseHex("3034020100300d" + X_WING_OID + "0420");

  public static final int ENCODED_PUBLIC_BYTES =
      PUBLIC_PREFIX.length + XWingKeyPair.PUBLIC_KEY_BYTES;

  /** Implemented by our public keys, which were checked when they were made. */
  public interface HasPublicKey {
    XWingPublicKey checkedKey();
  }

  /** Implemented by our private keys, which keep their pair because it is slow to derive. */
  public interface HasKeyPair {
    XWingKeyPair keyPair() throws InvalidKeyException;
  }

  private KeyPairEncoding() {}

  /** Returns the contents of any provider's X-Wing public key. */
  public static XWingPublicKey publicKeyOf(@Nullable PublicKey key) throws InvalidKeyException {
    return key instanceof HasPublicKey ours
        ? ours.checkedKey()
        : decodePublic(encodingOf(key), "the key");
  }

  /** Returns the pair of any provider's X-Wing private key. */
  public static XWingKeyPair keyPairOf(@Nullable PrivateKey key) throws InvalidKeyException {
    if (key instanceof HasKeyPair ours) {
      return ours.keyPair();
    }
    try (Secret privateKey = decodePrivate(encodingOf(key))) {
      return new XWingKeyPair(privateKey);
    }
  }

  /** Returns {@code key.getEncoded()}, or throws if there is none. */
  public static byte[] encodingOf(@Nullable Key key) throws InvalidKeyException {
    if (key == null) {
      throw new InvalidKeyException("the key is null, and must be an X-Wing key");
    }
    byte[] encoded;
    try {
      encoded = key.getEncoded();
    } catch (IllegalStateException e) {
      throw new InvalidKeyException("the key has been destroyed", e);
    }
    if (encoded == null) {
      throw new InvalidKeyException("the key does not give out its bytes");
    }
    return encoded;
  }

  public static byte[] encodePublic(XWingPublicKey key) {
    return concatenate(PUBLIC_PREFIX, key.bytes());
  }

  public static byte[] encodePrivate(Secret key) {
    return concatenate(PRIVATE_PREFIX, key.bytes());
  }

  /** Decodes and checks a public key, which an error message calls {@code subject}. */
  public static XWingPublicKey decodePublic(byte[] encoded, String subject)
      throws InvalidKeyException {
    byte[] key = strip(PUBLIC_PREFIX, encoded, XWingKeyPair.PUBLIC_KEY_BYTES, subject, "public");
    try {
      return XWingPublicKey.check(key);
    } catch (InvalidKeyException e) {
      throw new InvalidKeyException(subject + " is an invalid X-Wing key: " + e.getMessage(), e);
    }
  }

  /** Decodes a private key. Any 32 bytes are a valid one. */
  public static Secret decodePrivate(byte[] encoded) throws InvalidKeyException {
    return new Secret(strip(PRIVATE_PREFIX, encoded, PRIVATE_KEY_BYTES, "the key", "private"));
  }

  private static byte[] strip(
      byte[] prefix, byte[] encoded, int keyBytes, String subject, String kind)
      throws InvalidKeyException {
    int common = Math.min(prefix.length, encoded.length);
    if (!Arrays.equals(prefix, 0, common, encoded, 0, common)) {
      String found = ForeignKeys.describe(encoded, kind);
      throw new InvalidKeyException(
          subject + " is " + found + ", and must be an X-Wing " + kind + " key");
    }
    int needed = prefix.length + keyBytes;
    if (encoded.length != needed) {
      String fault = encoded.length < needed ? " is cut short" : " is too long";
      throw new InvalidKeyException(
          subject + fault + ": it has " + encoded.length + " bytes, and must have " + needed);
    }
    return Arrays.copyOfRange(encoded, prefix.length, needed);
  }
}
