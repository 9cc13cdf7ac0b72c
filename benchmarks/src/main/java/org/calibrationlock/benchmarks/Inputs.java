package org.calibrationlock.benchmarks;

import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.SecureRandom;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.internal.cipher.jca.Opmodes;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;

/** Keys, bytes and ciphers that the benchmarks share. */
final class Inputs {
  static final int MIB = 1 << 20;
  static final SecretKey ALICE = RotationKey.generate(new SecureRandom());
  static final SecretKey BOB = RotationKey.generate(new SecureRandom());

  private static final Provider PROVIDER = new CalibrationLockProvider();

  private Inputs() {}

  static byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    new SplittableRandom(length).nextBytes(bytes);
    return bytes;
  }

  static Cipher cipher(Mode mode) {
    return unchecked(() -> Cipher.getInstance(mode.transformation(), PROVIDER));
  }

  static Cipher plainCipher() throws GeneralSecurityException {
    return Cipher.getInstance("CalibrationLock", PROVIDER);
  }

  static Cipher init(Cipher cipher, SecretKey key, StageSpec spec) {

    return unchecked(
        () -> {
          cipher.init(Opmodes.of(spec), key, spec);
          return cipher;
        });
  }

  static byte[] run(Cipher cipher, SecretKey key, StageSpec spec, byte[] input) {
    return unchecked(() -> init(cipher, key, spec).doFinal(input));
  }

  /** JMH builds its state with constructors that may throw no checked exception. */
  static <T> T unchecked(Callable<T> work) {
    try {
      return work.call();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
