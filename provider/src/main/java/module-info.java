/**
 * Encrypts values, streams and files, and sends them to people with whom you share no key. Most
 * programs need three calls: {@link org.calibrationlock.spec.RotationKey#generate
 * RotationKey.generate} for a key, {@link org.calibrationlock.Encryptor#of Encryptor.of} to
 * encrypt, and {@link org.calibrationlock.Decryptor#of Decryptor.of} to decrypt. {@link
 * org.calibrationlock.CalibrationLockProvider} offers the same through {@code Cipher}. The package
 * {@link org.calibrationlock} has a sample, and says where to go from there.
 *
 * <p>Any call that does cryptography throws {@link java.security.ProviderException} if the
 * BouncyCastle that it finds is older than 1.87. No method of this module takes null, other than
 * {@code equals}. A null key is refused like any other unsuitable key, and any other null causes a
 * {@code NullPointerException}, at the latest when it is first used.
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
