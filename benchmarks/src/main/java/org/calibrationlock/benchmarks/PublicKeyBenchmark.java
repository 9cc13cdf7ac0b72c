package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Streaming.NO_AAD;

import java.security.KeyPair;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.BadPaddingException;
import org.bouncycastle.crypto.AsymmetricCipherKeyPair;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.hpke.HPKE;
import org.calibrationlock.Decryptor;
import org.calibrationlock.Encryptor;
import org.calibrationlock.spec.KeyPairs;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Encrypts 100 bytes to a public key and decrypts them, beside BouncyCastle's HPKE alone. It also
 * decrypts them as the only receiver, and as one of the most that a message can have.
 */
@State(Scope.Thread)
public class PublicKeyBenchmark {
  private static final byte[] MESSAGE = Inputs.bytes(100);
  private static final List<KeyPair> TEAM =
      Stream.generate(() -> KeyPairs.generate(new SecureRandom())).limit(255).toList();
  private static final byte[] TO_TEAM =
      Encryptor.to(TEAM.stream().map(KeyPair::getPublic).toList()).encrypt(MESSAGE, NO_AAD);

  private final Encryptor encryptor = Encryptor.to(TEAM.get(0).getPublic());
  private final Decryptor decryptor = Decryptor.fromAnyone(TEAM.get(0).getPrivate());
  private final byte[] toOne = encryptor.encrypt(MESSAGE, NO_AAD);

  private final HPKE hpke = ExchangeBenchmark.suite(HPKE.mode_base);
  private final AsymmetricCipherKeyPair receiver = hpke.generatePrivateKey();
  private final byte[] info = Inputs.bytes(54);

  @Benchmark
  public byte[] roundTrip() throws BadPaddingException {
    return decryptor.decrypt(encryptor.encrypt(MESSAGE, NO_AAD), NO_AAD);
  }

  @Benchmark
  public byte[] bareHpke() throws InvalidCipherTextException {
    byte[][] sealed = hpke.seal(receiver.getPublic(), info, NO_AAD, MESSAGE, null, null, null);
    return hpke.open(sealed[1], receiver, info, NO_AAD, sealed[0], null, null, null);
  }

  @Benchmark
  public byte[] openAsOnlyOne() throws BadPaddingException {
    return decryptor.decrypt(toOne, NO_AAD);
  }

  @Benchmark
  public byte[] openAsOneOf255() throws BadPaddingException {
    return decryptor.decrypt(TO_TEAM, NO_AAD);
  }

  /** What the format adds for 255 receivers, since each of them checks a hash of all the slots. */
  @Benchmark
  public byte[] hashOf255Slots() throws NoSuchAlgorithmException {
    return MessageDigest.getInstance("SHA-256").digest(TO_TEAM);
  }
}
