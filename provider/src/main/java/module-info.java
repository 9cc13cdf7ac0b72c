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
  exports org.calibrationlock.internal.armor to
      org.calibrationlock.calock;
  exports org.calibrationlock.internal.common to
      org.calibrationlock.calock,
      org.calibrationlock.conformance;
  exports org.calibrationlock.internal.store.files to
      org.calibrationlock.calock,
      org.calibrationlock.conformance;
  exports org.calibrationlock.internal.cipher.textbook to
      org.calibrationlock.conformance;
  exports org.calibrationlock.internal.store to
      org.calibrationlock.calock;
  exports org.calibrationlock.internal.cipher.wire to
      org.calibrationlock.calock,
      org.calibrationlock.conformance;

  provides java.security.Provider with
      org.calibrationlock.CalibrationLockProvider;
}
