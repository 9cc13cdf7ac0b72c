package org.calibrationlock.internal.cipher.jca;

import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import java.util.List;
import javax.crypto.Cipher;
import org.calibrationlock.internal.cipher.keys.ClassLoaderHint;
import org.calibrationlock.internal.cipher.plan.KeyPairPlan;
import org.calibrationlock.internal.cipher.plan.Plan;
import org.calibrationlock.spec.Mode;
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

  private static boolean isEncrypting(int opmode) {
    return opmode == Cipher.ENCRYPT_MODE || opmode == Cipher.WRAP_MODE;
  }

  /** Returns the plan for {@code init}'s arguments, if the key is a public or a private one. */
  static Plan keyPairPlan(
      Mode mode,
      int opmode,
      Key key,
      @Nullable AlgorithmParameterSpec parameters,
      SecureRandom random)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    if (mode != Mode.SEALED) {
      throw new InvalidKeyException(
          "Textbook mode takes a secret key, and no public or private one");
    }
    Plan plan;
    if (key instanceof PublicKey receiver && isEncrypting(opmode)) {
      plan = KeyPairPlan.encrypting(List.of(receiver), random);
    } else if (key instanceof PrivateKey own && !isEncrypting(opmode)) {
      plan = KeyPairPlan.decrypting(own);
    } else {
      throw new InvalidKeyException(
          isEncrypting(opmode)
              ? "this is a private key, and encrypting needs the receiver's public key"
              : "this is a public key, and decrypting needs the private key");
    }
    if (parameters != null) {
      throw new InvalidAlgorithmParameterException(
          "a public or a private key takes no parameters: own messages and exchanges need a secret key");
    }
    return plan;
  }

  /** Returns the stage to run for {@code init}'s arguments, or null to write the default form. */
  static @Nullable StageSpec stageFor(int opmode, @Nullable AlgorithmParameterSpec parameters)
      throws InvalidAlgorithmParameterException {
    boolean encrypting = isEncrypting(opmode);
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
