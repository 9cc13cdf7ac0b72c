package org.calibrationlock.calock.files;

import java.security.GeneralSecurityException;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Has the JIT give AES-GCM its CPU instructions while a command reads its password or shakes hands.
 * That takes some dozens of calls, which cost far less on a few bytes than on the first chunks of a
 * file.
 */
public final class Warmup {
  /** Below this, a command is done before the instructions would pay. */
  private static final long WORTHWHILE_BYTES = 256 << 10;

  private static final int CALLS = 32;
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private Warmup() {}

  static void startIfWorthwhile(long inputBytes) {
    if (inputBytes >= WORTHWHILE_BYTES) {
      start();
    }
  }

  /** Returns at once, and works at most once in a process. */
  public static void start() {
    if (!STARTED.getAndSet(true)) {
      Thread thread = new Thread(Warmup::run, "warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void run() {
    try {
      Cipher gcm = Cipher.getInstance("AES/GCM/NoPadding");
      SecretKey throwAway = new SecretKeySpec(new byte[32], "AES");
      byte[] nonce = new byte[12];
      // The JDK takes another path for long input, which is quick once the short one is.
      for (int length : new int[] {64, 8 << 10}) {
        byte[] zeros = new byte[length];
        for (int call = 0; call < CALLS; call++) {
          nonce[0]++;
          gcm.init(Cipher.ENCRYPT_MODE, throwAway, new GCMParameterSpec(128, nonce));
          gcm.doFinal(zeros);
        }
      }
    } catch (GeneralSecurityException | RuntimeException e) {
      // The command meets the same fault, and reports it.
    }
  }
}
