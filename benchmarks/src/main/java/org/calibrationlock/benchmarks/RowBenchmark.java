package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.ALICE;
import static org.calibrationlock.benchmarks.Inputs.unchecked;

import com.google.crypto.tink.Aead;
import com.google.crypto.tink.KeysetHandle;
import com.google.crypto.tink.RegistryConfiguration;
import com.google.crypto.tink.aead.AeadConfig;
import com.google.crypto.tink.aead.PredefinedAeadParameters;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.params.KeyParameter;
import org.calibrationlock.spec.Keyring;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Encrypts and decrypts 100 bytes in the compact form. The peers are Tink's AES256_GCM, and the
 * bare primitives that the format requires.
 */
@State(Scope.Thread)
public class RowBenchmark {
  private static final int RING_KEYS = 100;

  /**
   * SHA-512 blocks in each direction: two for each of the three derivations from the key, two for
   * the box key's HMAC pads, and three for each of its two output blocks.
   */
  private static final int SHA512_BLOCKS = 14;

  private final byte[] message = Inputs.bytes(100);
  private final SecretKey plainKey = new SecretKeySpec(ALICE.getEncoded(), "CalibrationLock");
  private final SecretKey ring =
      Keyring.of(
          ALICE,
          Stream.generate(() -> RotationKey.generate(new SecureRandom()))
              .limit(RING_KEYS - 1)
              .toArray(SecretKey[]::new));
  private final Cipher cipher = Inputs.cipher(Mode.SEALED);
  private final Aead tink = unchecked(RowBenchmark::tinkAead);

  private final SecureRandom random = new SecureRandom();
  private final MessageDigest sha512 = unchecked(() -> MessageDigest.getInstance("SHA-512"));
  private final Cipher gcm = unchecked(() -> Cipher.getInstance("AES/GCM/NoPadding"));
  private final Cipher otherGcm = unchecked(() -> Cipher.getInstance("AES/GCM/NoPadding"));
  private final BlockCipher aes = AESEngine.newInstance();
  private final byte[] block = new byte[128];

  static Aead tinkAead() throws GeneralSecurityException {
    AeadConfig.register();
    return KeysetHandle.newBuilder()
        .addEntry(
            KeysetHandle.generateEntryFromParameters(PredefinedAeadParameters.AES256_GCM)
                .withRandomId()
                .makePrimary())
        .build()
        .getPrimitive(RegistryConfiguration.get(), Aead.class);
  }

  @Benchmark
  public byte[] oneCipher() throws GeneralSecurityException {
    return roundTrip(cipher, cipher, plainKey);
  }

  @Benchmark
  public byte[] newCiphers() throws GeneralSecurityException {
    return roundTrip(Inputs.plainCipher(), Inputs.plainCipher(), ALICE);
  }

  @Benchmark
  public byte[] keyring() throws GeneralSecurityException {
    return roundTrip(cipher, cipher, ring);
  }

  private byte[] roundTrip(Cipher locking, Cipher opening, SecretKey key)
      throws GeneralSecurityException {
    locking.init(Cipher.ENCRYPT_MODE, key);
    byte[] locked = locking.doFinal(message);
    opening.init(Cipher.DECRYPT_MODE, key);
    return opening.doFinal(locked);
  }

  @Benchmark
  public byte[] tink() throws GeneralSecurityException {
    return tink.decrypt(tink.encrypt(message, Streaming.NO_AAD), Streaming.NO_AAD);
  }

  /** The bare primitives of a round trip: the nonce and salt, and then each direction. */
  @Benchmark
  public byte[] barePrimitives() throws GeneralSecurityException {
    byte[] nonceAndSalt = new byte[32 + 24];
    random.nextBytes(nonceAndSalt);
    return bare(
        Cipher.DECRYPT_MODE, nonceAndSalt, bare(Cipher.ENCRYPT_MODE, nonceAndSalt, message));
  }

  private byte[] bare(int opmode, byte[] nonceAndSalt, byte[] input)
      throws GeneralSecurityException {
    for (int i = 0; i < SHA512_BLOCKS; i++) {
      sha512.update(block);
    }
    aes.init(true, new KeyParameter(nonceAndSalt, 1, 32));
    aes.processBlock(block, 0, block, 0);
    // One cipher for both directions would skip the second key schedule.
    Cipher box = opmode == Cipher.ENCRYPT_MODE ? gcm : otherGcm;
    box.init(
        opmode,
        new SecretKeySpec(nonceAndSalt, 0, 32, "AES"),
        new GCMParameterSpec(128, nonceAndSalt, 32, 12));
    return box.doFinal(input);
  }
}
