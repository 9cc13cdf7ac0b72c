package org.calibrationlock.internal.cipher.jca;

import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.NoSuchAlgorithmException;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.spec.KeyPairs;
import org.calibrationlock.spec.RotationKey;
import org.jspecify.annotations.Nullable;

/** Turns any key into bytes for {@code wrap}, and back for {@code unwrap}. */
final class KeyWrapping {
  private KeyWrapping() {}

  static byte[] encode(@Nullable Key key) throws InvalidKeyException {
    byte[] encoded;
    try {
      encoded = key == null ? null : key.getEncoded();
    } catch (IllegalStateException e) {
      throw new InvalidKeyException("the key to wrap has been destroyed", e);
    }
    if (encoded == null || encoded.length == 0) {
      throw new InvalidKeyException("the key to wrap does not give out its bytes");
    }
    return encoded;
  }

  static Key decode(byte[] encoded, @Nullable String algorithm, int type)
      throws InvalidKeyException, NoSuchAlgorithmException {
    if (algorithm == null) {
      throw new InvalidKeyException("the algorithm of the wrapped key is null");
    }
    // Our own keys are decoded directly, since the provider need not be installed.
    boolean isOurs = KeyMaterial.isAlgorithm(algorithm);
    try {
      return switch (type) {
        case Cipher.PUBLIC_KEY ->
            isOurs
                ? KeyPairs.decodePublic(encoded)
                : KeyFactory.getInstance(algorithm).generatePublic(new X509EncodedKeySpec(encoded));
        case Cipher.PRIVATE_KEY ->
            isOurs
                ? KeyPairs.decodePrivate(encoded)
                : KeyFactory.getInstance(algorithm)
                    .generatePrivate(new PKCS8EncodedKeySpec(encoded));
        default -> isOurs ? RotationKey.decode(encoded) : new SecretKeySpec(encoded, algorithm);
      };
    } catch (InvalidKeySpecException | IllegalArgumentException e) {
      throw new InvalidKeyException(
          "the wrapped bytes are no " + algorithm + " key of that type", e);
    }
  }
}
