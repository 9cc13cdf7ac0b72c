package org.calibrationlock.internal.cipher.sealed;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import org.bouncycastle.util.Arrays;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.internal.cipher.keys.OneTimeSeed;
import org.calibrationlock.internal.cipher.keys.Parity;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.cipher.keys.Uses;
import org.calibrationlock.internal.cipher.primitives.Hpke;
import org.calibrationlock.internal.cipher.primitives.Jdk;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Peer;

/**
 * What one side does to the latch at each stage, in suites 1 and 7 and for own messages.
 *
 * <p>The long-term key names the side. Its locks and secrets come from {@code key}: in suite 7 the
 * one-time key, and else the long-term key itself.
 */
public final class Protocol {
  private final SeededKey lasting;
  private final SeededKey key;
  private final Uses uses;
  private final Suite suite;

  /** Runs suite 1, which keeps nothing from one stage to the next. */
  public Protocol(SeededKey key) {
    this(key, key, Uses.UNLIMITED, Suite.SEALED);
  }

  /** Runs suite 7. */
  public Protocol(OneTimeSeed seed) {
    this(seed.lasting(), seed.oneTime(), seed, Suite.ONE_TIME);
  }

  private Protocol(SeededKey lasting, SeededKey key, Uses uses, Suite suite) {
    this.lasting = lasting;
    this.key = key;
    this.uses = uses;
    this.suite = suite;
  }

  /** Stage 1, and lock own: returns latch 1. */
  public byte[] lock(Header header) {
    uses.lock(header.exchange());
    try (Secret secret = secret(header)) {
      Lock lock = lock(Parity.EVEN, header);
      return header.suite() == Suite.COMPACT
          ? Latch.first(header, lasting.identity().fingerprint(), new byte[0], lock, secret)
          : Latch.first(header, publicKey(), mark(header), lock, secret);
    }
  }

  /** Stage 2: returns latch 2. */
  public byte[] addLock(Latch latch1) throws BadPaddingException {
    ByteBuffer latch2 = latch1.next(lock(Parity.ODD, latch1.header()), publicKey());
    try (Secret proof = proof(latch1);
        Secret oneTimeProof = oneTimeProof(latch1)) {
      latch2.put(Hpke.challenge(Latch.transcript(latch2)).seal(latch1.senderPublic(), proof));
      if (isOneTime()) {
        latch2.put(
            Hpke.oneTimeChallenge(Latch.transcript(latch2)).seal(latch1.mark(), oneTimeProof));
      }
      return uses.answer(2, proofContext(latch1), latch1.bytes(), latch2.array());
    }
  }

  /** Stage 3: returns latch 3. */
  public byte[] removeLock(Latch latch2, ExchangeId id, Peer receiver) throws BadPaddingException {
    Header header = latch2.header();
    requireEqual(
        header.nonce(), id.toBytes(), "this pass 2 answers another exchange than the one named");
    if (!id.level().orElse(header.level()).equals(header.level())) {
      throw new AEADBadTagException(
          "this pass 2 has " + header.level() + ", and the pass 1 that was sent has another");
    }
    requireEqual(latch2.senderPublic(), publicKey(), "another key began this exchange");
    requireEqual(
        latch2.mark(),
        mark(header),
        "this key did not begin this exchange: the "
            + (isOneTime() ? "one-time public key" : "tag")
            + " differs");
    requireAccepted(receiver, latch2.receiver(), "receiver");

    try (Secret proof =
            Hpke.challenge(latch2.transcript(0)).open(lasting.identity(), latch2.sealedValue(0));
        Secret oneTimeProof =
            isOneTime()
                ? Hpke.oneTimeChallenge(latch2.transcript(1))
                    .open(key.identity(), latch2.sealedValue(1))
                : none();
        Secret secret = secret(header);
        Secret psk = psk(proof, oneTimeProof, secret);
        Secret boxKey = boxKey(header)) {
      ByteBuffer latch3 = latch2.next(lock(Parity.EVEN, header).inverse(), latch2.receiverPublic());
      latch3.put(Hpke.release(Latch.transcript(latch3), psk).seal(latch2.receiverPublic(), boxKey));
      return uses.answer(3, header.exchange(), latch2.bytes(), latch3.array());
    }
  }

  /** Stage 4: returns the box key. */
  public Secret open(Latch latch3, Peer sender) throws AEADBadTagException {
    requireEqual(latch3.receiverPublic(), publicKey(), "this pass 3 was released to another key");
    requireAccepted(sender, latch3.sender(), "sender");

    try (Secret secret = latch3.unlock(lock(Parity.ODD, latch3.header()));
        Secret proof = proof(latch3);
        Secret oneTimeProof = oneTimeProof(latch3);
        Secret psk = psk(proof, oneTimeProof, secret);
        Secret boxKey =
            Hpke.release(latch3.transcript(0), psk)
                .open(lasting.identity(), latch3.sealedValue(0))) {
      uses.open(proofContext(latch3));
      return new Secret(boxKey.copy());
    }
  }

  /** Open own: returns the box key. */
  Secret openOwn(Latch latch1) throws AEADBadTagException {
    requireEqual(
        latch1.bytes(),
        lock(latch1.header()),
        "another key locked this message, or its latch was altered");
    return boxKey(latch1.header());
  }

  public Secret boxKey(Header header) {
    return key.derive("box", header.exchange(), 32);
  }

  /** Returns the one suite of exchanges that this side takes part in. */
  Suite suite() {
    return suite;
  }

  private boolean isOneTime() {
    return suite == Suite.ONE_TIME;
  }

  private byte[] publicKey() {
    return lasting.identity().publicKey();
  }

  private Lock lock(Parity side, Header header) {
    return key.lock(header.level(), side, header.exchange());
  }

  private byte[] mark(Header header) {
    return isOneTime()
        ? key.identity().publicKey()
        : key.derive("tag", header.exchange(), LatchLayout.TAG_BYTES).bytes();
  }

  private Secret secret(Header header) {
    return key.secretSigns(header.level(), header.exchange());
  }

  private Secret proof(Latch latch) {
    return key.derive("proof", proofContext(latch), 32);
  }

  private Secret oneTimeProof(Latch latch) {
    return isOneTime() ? key.derive("one-time proof", proofContext(latch), 32) : none();
  }

  private static byte[] proofContext(Latch latch) {
    return Arrays.concatenate(latch.header().exchange(), latch.senderPublic(), latch.mark());
  }

  /** Suite 1 has no second proof. */
  private static Secret none() {
    return new Secret(new byte[0]);
  }

  private static Secret psk(Secret proof, Secret oneTimeProof, Secret secret) {
    return new Secret(Jdk.sha256(proof.bytes(), oneTimeProof.bytes(), secret.bytes()));
  }

  private static void requireEqual(byte[] found, byte[] expected, String otherwise)
      throws AEADBadTagException {
    if (!MessageDigest.isEqual(found, expected)) {
      throw new AEADBadTagException(otherwise);
    }
  }

  private static void requireAccepted(Peer peer, Fingerprint found, String role)
      throws AEADBadTagException {
    Optional<Fingerprint> expected = peer.fingerprint();
    if (expected.isPresent() && !expected.get().equals(found)) {
      throw new AEADBadTagException(
          "the "
              + role
              + " has fingerprint "
              + found
              + ", and the accepted peer is "
              + expected.get());
    }
  }
}
