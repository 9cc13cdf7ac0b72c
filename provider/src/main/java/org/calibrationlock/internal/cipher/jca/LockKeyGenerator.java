package org.calibrationlock.internal.cipher.jca;

import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidParameterException;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import javax.crypto.KeyGeneratorSpi;
import javax.crypto.SecretKey;
import org.calibrationlock.spec.RotationKey;
import org.jspecify.annotations.Nullable;

/** The {@code KeyGenerator} service, which makes seeded keys. */
final class LockKeyGenerator extends KeyGeneratorSpi {
  private static final int KEY_SIZE_BITS = 256;

  private @Nullable SecureRandom random;

  @Override
  protected void engineInit(@Nullable SecureRandom random) {
    this.random = random;
  }

  @Override
  protected void engineInit(
      @Nullable AlgorithmParameterSpec parameters, @Nullable SecureRandom random)
      throws InvalidAlgorithmParameterException {
    throw new InvalidAlgorithmParameterException(
        "a key has no parameters: it serves every level and stage");
  }

  @Override
  protected void engineInit(int keySizeBits, @Nullable SecureRandom random) {
    requireKeySize(keySizeBits);
    this.random = random;
  }

  static void requireKeySize(int keySizeBits) {
    if (keySizeBits != KEY_SIZE_BITS) {
      throw new InvalidParameterException(
          "the key size is " + keySizeBits + " bits, and must be " + KEY_SIZE_BITS);
    }
  }

  @Override
  protected SecretKey engineGenerateKey() {
    return RotationKey.generate(random == null ? new SecureRandom() : random);
  }
}
