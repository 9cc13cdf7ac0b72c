package org.calibrationlock;

import java.security.Provider;
import org.calibrationlock.internal.cipher.jca.Services;

/**
 * The security provider named "CalibrationLock". It offers a {@code Cipher}, a {@code
 * KeyGenerator}, a {@code SecretKeyFactory} and {@code AlgorithmParameters}, all under that name.
 *
 * <p>The transformation {@code CalibrationLock} is Sealed mode, and never falls back to Textbook.
 * With no {@link org.calibrationlock.spec.StageSpec} a cipher encrypts and decrypts with one key or
 * a {@link org.calibrationlock.spec.Keyring}, and a message of under 16 KiB grows by 170 bytes.
 * Each message gets a new nonce, so a cipher may be used again after {@code doFinal}.
 *
 * <p>Unlike the JDK's AES-GCM, {@code update} hands out each chunk once it is authenticated, before
 * a later fault is known. Discard the output if {@code doFinal} throws.
 */
public final class CalibrationLockProvider extends Provider {
  private static final long serialVersionUID = 1;

  /** Makes the provider, for {@code Security.addProvider} or {@code getInstance}. */
  public CalibrationLockProvider() {
    super(
        "CalibrationLock",
        "0.3.0",
        "Three-pass double lock, sealed with X-Wing HPKE and AES-256-GCM");
    Services.of(this).forEach(this::putService);
  }
}
