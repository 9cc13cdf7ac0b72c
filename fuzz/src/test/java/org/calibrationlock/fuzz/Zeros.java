package org.calibrationlock.fuzz;

import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.SecretKey;
import org.calibrationlock.spec.RotationKey;

/** Every key, seed, nonce and salt is zeros, so that a saved input means the same in every run. */
final class Zeros extends SecureRandom {
  private static final long serialVersionUID = 1;

  static final SecureRandom RANDOM = new Zeros();
  static final SecretKey KEY = RotationKey.generate(RANDOM);

  private Zeros() {}

  @Override
  public void nextBytes(byte[] bytes) {
    Arrays.fill(bytes, (byte) 0);
  }
}
