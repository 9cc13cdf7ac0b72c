package org.calibrationlock.internal.cipher.jca;

import java.security.InvalidKeyException;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.KeySpec;
import javax.crypto.SecretKey;
import javax.crypto.SecretKeyFactorySpi;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.RotationKey;
import org.jspecify.annotations.Nullable;

/**
 * The {@code SecretKeyFactory} service, which converts between {@link RotationKey} and {@code
 * SecretKeySpec}.
 */
final class LockKeyFactory extends SecretKeyFactorySpi {
  @Override
  protected SecretKey engineGenerateSecret(@Nullable KeySpec spec) throws InvalidKeySpecException {
    if (!(spec instanceof SecretKeySpec key)) {
      throw new InvalidKeySpecException("the key spec must be a SecretKeySpec");
    }
    return convert(key);
  }

  @Override
  protected KeySpec engineGetKeySpec(SecretKey key, @Nullable Class<?> type)
      throws InvalidKeySpecException {
    if (type == null || !type.isAssignableFrom(SecretKeySpec.class)) {
      throw new InvalidKeySpecException("the only key spec on offer is SecretKeySpec");
    }
    RotationKey checked = convert(key);
    try (Secret encoded = new Secret(checked.getEncoded())) {
      return new SecretKeySpec(encoded.bytes(), RotationKey.ALGORITHM);
    } finally {
      checked.destroy();
    }
  }

  @Override
  protected SecretKey engineTranslateKey(SecretKey key) throws InvalidKeyException {
    return RotationKey.of(key);
  }

  private static RotationKey convert(SecretKey key) throws InvalidKeySpecException {
    try {
      return RotationKey.of(key);
    } catch (InvalidKeyException e) {
      throw new InvalidKeySpecException(e.getMessage(), e);
    }
  }
}
