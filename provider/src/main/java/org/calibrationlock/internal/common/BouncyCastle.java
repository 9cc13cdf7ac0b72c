package org.calibrationlock.internal.common;

import java.security.CodeSource;
import java.security.ProviderException;
import org.bouncycastle.pqc.crypto.xwing.XWingPrivateKeyParameters;
import org.bouncycastle.util.Arrays;

/**
 * Refuses a BouncyCastle that is too old. An application's own copy may win over ours, and would
 * then fail deep inside ML-KEM, or have its failure taken for an altered pass.
 */
public final class BouncyCastle {
  private static final boolean RECENT = isRecent();

  private BouncyCastle() {}

  /**
   * Is called at each first use, not when the provider is made: the JDK hides the failure of a
   * provider that {@code java.security} names.
   */
  public static void requireRecent() {
    if (!RECENT) {
      throw new ProviderException(
          "CalibrationLock needs BouncyCastle (bcprov-jdk18on) 1.87 or later, and found "
              + found()
              + ". Upgrade it, or use CalibrationLock's standalone jar, which has its own copy");
    }
  }

  /** Asks for the newest method that we call, since a merged jar keeps no version number. */
  private static boolean isRecent() {
    try {
      XWingPrivateKeyParameters.class.getMethod("getPublicKeyParameters");
      return true;
    } catch (NoSuchMethodException | LinkageError e) {
      return false;
    }
  }

  private static String found() {
    try {
      CodeSource source = Arrays.class.getProtectionDomain().getCodeSource();
      return source == null ? "an older one" : "an older one in " + source.getLocation();
    } catch (LinkageError e) {
      return "none";
    }
  }
}
