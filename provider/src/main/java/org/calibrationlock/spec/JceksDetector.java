package org.calibrationlock.spec;

/**
 * Tells whether a key is being serialized into a JCEKS keystore, by walking the stack. JCEKS stores
 * any key, but by default reads back only the JDK's own classes, and those come back as a {@code
 * SecretKeySpec}. Everywhere else a {@link RotationKey} must come back as one. No single form does
 * both, and {@code writeReplace} has no other way to learn who called it.
 */
final class JceksDetector {
  private static final String JCEKS_CLASS = "com.sun.crypto.provider.JceKeyStore";

  private JceksDetector() {}

  static boolean isCalledFromJceks() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().equals(JCEKS_CLASS)));
  }
}
