package org.calibrationlock.internal.cipher.jca;

import java.security.InvalidAlgorithmParameterException;
import java.security.spec.AlgorithmParameterSpec;
import javax.crypto.Cipher;
import org.calibrationlock.internal.cipher.keys.OtherCopy;
import org.calibrationlock.internal.cipher.plan.Opmodes;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** Which specs go with which of {@code Cipher}'s four operations. */
final class Operations {
  private Operations() {}

  static boolean wraps(int opmode) {
    return opmode == Cipher.WRAP_MODE || opmode == Cipher.UNWRAP_MODE;
  }

  /**
   * Returns the stage that an operation runs when it is given these parameters, or null to lock
   * with no spec.
   */
  static @Nullable StageSpec resolve(int opmode, @Nullable AlgorithmParameterSpec parameters)
      throws InvalidAlgorithmParameterException {
    boolean locking = opmode == Cipher.ENCRYPT_MODE || opmode == Cipher.WRAP_MODE;
    if (parameters == null) {
      return locking ? null : StageSpec.openOwn();
    }
    if (!(parameters instanceof StageSpec spec)) {
      throw new InvalidAlgorithmParameterException(
          "the parameters are a "
              + parameters.getClass().getName()
              + ", and must be a StageSpec"
              + OtherCopy.hint(parameters));
    }
    if (spec instanceof StageSpec.LockOwn) {
      // This lets a decrypting cipher be set up from the encrypting one's parameters.
      return locking ? spec : StageSpec.openOwn();
    }
    String name = "StageSpec." + spec.getClass().getSimpleName();
    if (wraps(opmode) && !(spec instanceof StageSpec.OpenOwn)) {
      throw new InvalidAlgorithmParameterException(
          "wrap and unwrap use one key, so they take lockOwn and openOwn, not " + name);
    }
    boolean specLocks = Opmodes.of(spec) == Cipher.ENCRYPT_MODE;
    if (specLocks != locking) {
      throw new InvalidAlgorithmParameterException(
          name + " needs " + (specLocks ? "ENCRYPT_MODE" : "DECRYPT_MODE"));
    }
    return spec;
  }
}
