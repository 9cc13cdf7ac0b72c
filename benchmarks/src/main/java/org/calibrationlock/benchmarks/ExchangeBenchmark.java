package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.ALICE;
import static org.calibrationlock.benchmarks.Inputs.BOB;

import javax.crypto.Cipher;
import org.bouncycastle.crypto.AsymmetricCipherKeyPair;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.hpke.HPKE;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A whole level 8 exchange of a short message, beside its four HPKE operations alone. */
@State(Scope.Thread)
public class ExchangeBenchmark {
  private final byte[] value = Inputs.bytes(32);
  private final byte[] info = Inputs.bytes(58);
  private final byte[] empty = {};
  private final Cipher cipher = Inputs.cipher(Mode.SEALED);
  private final Peer alice = Peer.withFingerprint(Fingerprint.of(ALICE));
  private final Peer bob = Peer.withFingerprint(Fingerprint.of(BOB));
  private final HPKE base = suite(HPKE.mode_base);
  private final HPKE psk = suite(HPKE.mode_psk);
  private final AsymmetricCipherKeyPair sender = base.generatePrivateKey();
  private final AsymmetricCipherKeyPair receiver = base.generatePrivateKey();

  static HPKE suite(byte mode) {
    return new HPKE(mode, HPKE.kem_X_WING, HPKE.kdf_HKDF_SHA256, HPKE.aead_AES_GCM256);
  }

  @Benchmark
  public byte[] exchange() {
    byte[] pass1 = Inputs.run(cipher, ALICE, StageSpec.lock(), value);
    byte[] pass2 = Inputs.run(cipher, BOB, StageSpec.addLock(), pass1);
    byte[] pass3 =
        Inputs.run(cipher, ALICE, StageSpec.removeLock(ExchangeId.of(pass1), bob), pass2);
    return Inputs.run(cipher, BOB, StageSpec.open(alice), pass3);
  }

  @Benchmark
  public byte[] hpkeAlone() throws InvalidCipherTextException {
    byte[][] challenge = base.seal(sender.getPublic(), info, empty, value, null, null, null);
    byte[] proof = base.open(challenge[1], sender, info, empty, challenge[0], null, null, null);
    byte[][] release = psk.seal(receiver.getPublic(), info, empty, value, proof, info, null);
    return psk.open(release[1], receiver, info, empty, release[0], proof, info, null);
  }
}
