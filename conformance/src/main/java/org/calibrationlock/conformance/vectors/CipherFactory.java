package org.calibrationlock.conformance.vectors;

import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** Creates and initialises ciphers for one provider and transformation. */
record CipherFactory(Provider provider, String transformation) {
  static final String ALGORITHM = "CalibrationLock";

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
    cipher.init(decrypts ? Cipher.DECRYPT_MODE : Cipher.ENCRYPT_MODE, key, spec, source(random));
    return with(associatedData, cipher);
  }

  /** Returns a cipher for suite 8, which takes a public or a private key and no spec. */
  Cipher start(int opmode, Key key, byte[] random, byte[] associatedData)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance(transformation, provider);
    cipher.init(opmode, key, source(random));
    return with(associatedData, cipher);
  }

  private static SecureRandom source(byte[] random) {
    return random.length > 0 ? new FixedRandom(random) : new SecureRandom();
  }

  private static Cipher with(byte[] associatedData, Cipher cipher) {
    if (associatedData.length > 0) {
      cipher.updateAAD(associatedData);
    }
    return cipher;
  }

  PublicKey publicKey(byte[] encoded) throws GeneralSecurityException {
    return KeyFactory.getInstance(ALGORITHM, provider)
        .generatePublic(new X509EncodedKeySpec(encoded));
  }

  PrivateKey privateKey(byte[] encoded) throws GeneralSecurityException {
    return KeyFactory.getInstance(ALGORITHM, provider)
        .generatePrivate(new PKCS8EncodedKeySpec(encoded));
  }

  byte[] run(SecretKey key, StageSpec spec, byte[] input) throws GeneralSecurityException {
    return run(key, spec, new byte[0], input);
  }

  byte[] run(SecretKey key, StageSpec spec, byte[] associatedData, byte[] input)
      throws GeneralSecurityException {
    return start(key, spec, new byte[0], associatedData).doFinal(input);
  }
}
