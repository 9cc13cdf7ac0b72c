/**
 * The descriptor of the standalone jar, which has its own copy of BouncyCastle inside. It exports
 * the same API as the plain jar.
 */
module org.calibrationlock {
  // BouncyCastle's classes use it.
  requires java.logging;

  exports org.calibrationlock;
  exports org.calibrationlock.algebra;
  exports org.calibrationlock.calcrypt;
  exports org.calibrationlock.keystore;
  exports org.calibrationlock.live;
  exports org.calibrationlock.spec;

  provides java.security.Provider with
      org.calibrationlock.CalibrationLockProvider;
}
