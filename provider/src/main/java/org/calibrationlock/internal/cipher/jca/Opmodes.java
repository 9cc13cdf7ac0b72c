package org.calibrationlock.internal.cipher.jca;

import java.security.InvalidAlgorithmParameterException;
import java.security.spec.AlgorithmParameterSpec;
import javax.crypto.Cipher;
import org.calibrationlock.internal.cipher.keys.ClassLoaderHint;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** Matches stages to {@code Cipher}'s four operations: encrypt, decrypt, wrap and unwrap. */
public final class Opmodes {
  private Opmodes() {}

  /** Returns {@code ENCRYPT_MODE} for a stage that adds a lock, and else {@code DECRYPT_MODE}. */
  public static int of(StageSpec spec) {
    boolean locks =
        spec instanceof StageSpec.Lock
            || spec instanceof StageSpec.AddLock
            || spec instanceof StageSpec.LockOwn;
    return locks ? Cipher.ENCRYPT_MODE : Cipher.DECRYPT_MODE;
  }

  static boolean isKeyWrapping(int opmode) {
    return opmode == Cipher.WRAP_MODE || opmode == Cipher.UNWRAP_MODE;
  }

  /** Returns the stage to run for {@code init}'s arguments, or null to write the default form. */
  static @Nullable StageSpec stageFor(int opmode, @Nullable AlgorithmParameterSpec parameters)
      throws InvalidAlgorithmParameterException {
    boolean encrypting = opmode == Cipher.ENCRYPT_MODE || opmode == Cipher.WRAP_MODE;
    if (parameters == null) {
      return encrypting ? null : StageSpec.openOwn();
    }
    if (!(parameters instanceof StageSpec spec)) {
      String found = parameters.getClass().getName();
      throw new InvalidAlgorithmParameterException(
          "the parameters are a "
              + found
              + ", and must be a StageSpec"
              + ClassLoaderHint.of(parameters));
    }
    if (spec instanceof StageSpec.LockOwn) {
      // This lets a decrypting cipher be set up from the encrypting one's parameters.
      return encrypting ? spec : StageSpec.openOwn();
    }
    String name = "StageSpec." + spec.getClass().getSimpleName();
    if (isKeyWrapping(opmode) && !(spec instanceof StageSpec.OpenOwn)) {
      throw new InvalidAlgorithmParameterException(
          "wrap and unwrap use one key, so they take lockOwn and openOwn, not " + name);
    }
    if (encrypting != (of(spec) == Cipher.ENCRYPT_MODE)) {
      throw new InvalidAlgorithmParameterException(
          name + " needs " + (encrypting ? "DECRYPT_MODE" : "ENCRYPT_MODE"));
    }
    return spec;
  }
}
