package org.calibrationlock.internal.cipher.plan;

import javax.crypto.Cipher;
import org.calibrationlock.spec.StageSpec;

/** Which of {@code Cipher}'s operations goes with a spec. */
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
}
