package org.calibrationlock.conformance.vectors;

import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** Creates and initialises ciphers for one provider and transformation. */
record CipherFactory(Provider provider, String transformation) {
  /** The last field of a Sealed latch 2 or 3, which HPKE makes at random. */
  static final int HPKE_VALUE_BYTES = 1168;

  CipherFactory(Provider provider, JsonFields group) {
    this(provider, group.text("transformation"));
  }

  boolean isOurProvider() {
    return provider instanceof CalibrationLockProvider;
  }

  boolean isSealed() {
    return transformation.contains("/Sealed/");
  }

  /** Returns a cipher for a stage. With a null spec, it encrypts a compact message. */
  Cipher start(SecretKey key, @Nullable StageSpec spec, byte[] random, byte[] associatedData)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance(transformation, provider);
    boolean decrypts =
        spec instanceof StageSpec.RemoveLock
            || spec instanceof StageSpec.Open
            || spec instanceof StageSpec.OpenOwn;
    // Only stage 1 gets fixed random bytes: another provider may draw HPKE's randomness from it.
    cipher.init(
        decrypts ? Cipher.DECRYPT_MODE : Cipher.ENCRYPT_MODE,
        key,
        spec,
        random.length > 0 ? new FixedRandom(random) : new SecureRandom());
    if (associatedData.length > 0) {
      cipher.updateAAD(associatedData);
    }
    return cipher;
  }

  byte[] run(SecretKey key, StageSpec spec, byte[] input) throws GeneralSecurityException {
    return run(key, spec, new byte[0], input);
  }

  byte[] run(SecretKey key, StageSpec spec, byte[] associatedData, byte[] input)
      throws GeneralSecurityException {
    return start(key, spec, new byte[0], associatedData).doFinal(input);
  }
}
