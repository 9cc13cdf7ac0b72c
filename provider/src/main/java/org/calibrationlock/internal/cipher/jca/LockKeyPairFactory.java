package org.calibrationlock.internal.cipher.jca;

import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyFactorySpi;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.KeySpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import org.calibrationlock.internal.cipher.keys.KeyPairEncoding;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.KeyPairs;
import org.jspecify.annotations.Nullable;

/** The {@code KeyFactory} service, which converts between X-Wing keys and their encodings. */
final class LockKeyPairFactory extends KeyFactorySpi {
  @Override
  protected PublicKey engineGeneratePublic(@Nullable KeySpec spec) throws InvalidKeySpecException {
    if (!(spec instanceof X509EncodedKeySpec x509)) {
      throw new InvalidKeySpecException("the spec of a public key must be an X509EncodedKeySpec");
    }
    try {
      return KeyPairs.decodePublic(x509.getEncoded());
    } catch (InvalidKeyException e) {
      throw new InvalidKeySpecException(e.getMessage(), e);
    }
  }

  @Override
  protected PrivateKey engineGeneratePrivate(@Nullable KeySpec spec)
      throws InvalidKeySpecException {
    if (!(spec instanceof PKCS8EncodedKeySpec pkcs8)) {
      throw new InvalidKeySpecException("the spec of a private key must be a PKCS8EncodedKeySpec");
    }
    try (Secret encoded = new Secret(pkcs8.getEncoded())) {
      return KeyPairs.decodePrivate(encoded.bytes());
    } catch (InvalidKeyException e) {
      throw new InvalidKeySpecException(e.getMessage(), e);
    }
  }

  @Override
  protected <T extends KeySpec> T engineGetKeySpec(@Nullable Key key, @Nullable Class<T> type)
      throws InvalidKeySpecException {
    KeySpec spec;
    try (Secret encoded = new Secret(engineTranslateKey(key).getEncoded())) {
      spec =
          key instanceof PublicKey
              ? new X509EncodedKeySpec(encoded.bytes())
              : new PKCS8EncodedKeySpec(encoded.bytes());
    } catch (InvalidKeyException e) {
      throw new InvalidKeySpecException(e.getMessage(), e);
    }
    if (type == null || !type.isInstance(spec)) {
      throw new InvalidKeySpecException(
          "the only spec on offer for this key is " + spec.getClass().getSimpleName());
    }
    return type.cast(spec);
  }

  @Override
  protected Key engineTranslateKey(@Nullable Key key) throws InvalidKeyException {
    if (key instanceof PublicKey) {
      return KeyPairs.decodePublic(KeyPairEncoding.encodingOf(key));
    }
    if (key instanceof PrivateKey) {
      return KeyPairs.decodePrivate(KeyPairEncoding.encodingOf(key));
    }
    throw new InvalidKeyException(
        "the key must be a public or a private key; KeyPairs.of gives those of a secret key");
  }
}
