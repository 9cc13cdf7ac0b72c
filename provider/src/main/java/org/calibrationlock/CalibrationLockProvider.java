package org.calibrationlock;

import java.security.Provider;
import org.calibrationlock.internal.cipher.jca.Services;

/**
 * The security provider named "CalibrationLock". It offers a {@code Cipher}, a {@code
 * KeyGenerator}, a {@code SecretKeyFactory}, a {@code KeyPairGenerator}, a {@code KeyFactory} and
 * {@code AlgorithmParameters}, all under that name. Use it where code expects the standard API.
 * {@link Encryptor} and {@link Decryptor} are simpler, thread-safe, and take files and streams.
 *
 * <pre>{@code
 * Security.addProvider(new CalibrationLockProvider());
 * SecretKey key = KeyGenerator.getInstance("CalibrationLock").generateKey();
 * Cipher cipher = Cipher.getInstance("CalibrationLock");
 * cipher.init(Cipher.ENCRYPT_MODE, key);
 * byte[] ciphertext = cipher.doFinal(message);
 * }</pre>
 *
 * <p>The transformation {@code CalibrationLock} is Sealed mode, and never falls back to Textbook.
 * Without a {@link org.calibrationlock.spec.StageSpec}, a cipher encrypts and decrypts with one key
 * or a {@link org.calibrationlock.spec.Keyring}, and a message of under 16 KiB grows by 170 bytes.
 * Each message gets a new nonce, so a cipher may be used again after {@code doFinal}.
 *
 * <p>A cipher also encrypts or wraps to a {@linkplain org.calibrationlock.spec.KeyPairs public
 * key}, with no spec, and the private key decrypts. Anyone could have written such a message, so a
 * secret key never accepts one, and a private key accepts nothing else.
 *
 * <p>Unlike the JDK's AES-GCM, {@code update} returns each chunk as soon as it is authenticated,
 * although a later chunk may fail. Discard the output if {@code doFinal} throws.
 */
public final class CalibrationLockProvider extends Provider {
  private static final long serialVersionUID = 1;

  /** Creates the provider, for {@code Security.addProvider} or a {@code getInstance} call. */
  public CalibrationLockProvider() {
    super(
        "CalibrationLock",
        "0.3.0",
        "Three-pass double lock, sealed with X-Wing HPKE and AES-256-GCM");
    Services.of(this).forEach(this::putService);
  }
}
