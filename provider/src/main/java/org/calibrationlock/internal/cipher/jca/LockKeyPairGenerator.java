package org.calibrationlock.internal.cipher.jca;

import java.security.InvalidAlgorithmParameterException;
import java.security.KeyPair;
import java.security.KeyPairGeneratorSpi;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import org.calibrationlock.spec.KeyPairs;
import org.jspecify.annotations.Nullable;

/** The {@code KeyPairGenerator} service, which makes X-Wing key pairs. */
final class LockKeyPairGenerator extends KeyPairGeneratorSpi {
  private @Nullable SecureRandom random;

  /** The size is that of the private key. */
  @Override
  public void initialize(int keySizeBits, @Nullable SecureRandom random) {
    LockKeyGenerator.requireKeySize(keySizeBits);
    this.random = random;
  }

  @Override
  public void initialize(@Nullable AlgorithmParameterSpec parameters, @Nullable SecureRandom random)
      throws InvalidAlgorithmParameterException {
    throw new InvalidAlgorithmParameterException("an X-Wing key pair has no parameters");
  }

  @Override
  public KeyPair generateKeyPair() {
    return KeyPairs.generate(random == null ? new SecureRandom() : random);
  }
}
