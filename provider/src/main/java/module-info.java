/**
 * The CalibrationLock security provider. Start at {@link
 * org.calibrationlock.CalibrationLockProvider} for {@code Cipher}, or at {@link
 * org.calibrationlock.LockStreams} for streams and files.
 *
 * @provides java.security.Provider the provider named "CalibrationLock"
 */
// The qualified exports name modules that are built after this one.
@SuppressWarnings("module")
module org.calibrationlock {
  requires org.bouncycastle.provider;
  requires static org.jspecify;

  exports org.calibrationlock;
  exports org.calibrationlock.algebra;
  exports org.calibrationlock.calcrypt;
  exports org.calibrationlock.keystore;
  exports org.calibrationlock.live;
  exports org.calibrationlock.spec;

  // The project's own commands share these, so that there is one parser and one way to save.
  exports org.calibrationlock.armor to
      org.calibrationlock.calock,
      org.calibrationlock.conformance;
  exports org.calibrationlock.text to
      org.calibrationlock.calock,
      org.calibrationlock.conformance;
  exports org.calibrationlock.io to
      org.calibrationlock.calock,
      org.calibrationlock.conformance;
  exports org.calibrationlock.plan to
      org.calibrationlock.conformance;
  exports org.calibrationlock.sealed to
      org.calibrationlock.conformance;
  exports org.calibrationlock.textbook to
      org.calibrationlock.conformance;
  exports org.calibrationlock.transaction to
      org.calibrationlock.calock;
  exports org.calibrationlock.wire to
      org.calibrationlock.calock,
      org.calibrationlock.conformance;

  provides java.security.Provider with
      org.calibrationlock.CalibrationLockProvider;
}
