package org.calibrationlock.internal.common;

import java.security.CodeSource;
import java.security.ProviderException;
import org.bouncycastle.pqc.crypto.xwing.XWingPrivateKeyParameters;
import org.bouncycastle.util.Arrays;

/**
 * Checks that BouncyCastle is recent enough. An application's older copy may come first on the
 * class path. It would fail deep inside ML-KEM, and that could be mistaken for an altered pass.
 */
public final class BouncyCastle {
  private static final boolean RECENT = isRecent();

  private BouncyCastle() {}

  /**
   * Throws if it is too old. Called where BouncyCastle is first needed, and not when the provider
   * is created, because the JDK swallows exceptions from providers listed in {@code java.security}.
   */
  public static void requireRecent() {
    if (!RECENT) {
      throw new ProviderException(
          "CalibrationLock needs BouncyCastle (bcprov-jdk18on) 1.87 or later, and found "
              + describeFound()
              + ". Upgrade it, or use CalibrationLock's standalone jar, which has its own copy");
    }
  }

  /** Looks for the newest method that we call, because a shaded jar keeps no version number. */
  private static boolean isRecent() {
    try {
      XWingPrivateKeyParameters.class.getMethod("getPublicKeyParameters");
      return true;
    } catch (NoSuchMethodException | LinkageError e) {
      return false;
    }
  }

  private static String describeFound() {
    try {
      CodeSource source = Arrays.class.getProtectionDomain().getCodeSource();
      return source == null ? "an older one" : "an older one in " + source.getLocation();
    } catch (LinkageError e) {
      return "none";
    }
  }
}
