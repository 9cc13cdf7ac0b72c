package org.calibrationlock.internal.cipher.sealed;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import org.bouncycastle.util.Arrays;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.internal.cipher.keys.OneTimeSeed;
import org.calibrationlock.internal.cipher.keys.Parity;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.cipher.keys.SingleUseGuard;
import org.calibrationlock.internal.cipher.primitives.Hpke;
import org.calibrationlock.internal.cipher.primitives.Sha256;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Peer;
import org.jspecify.annotations.Nullable;

/**
 * The cryptography of Sealed mode: what one side does to the latch at each stage. Read it beside
 * the section "Sealed mode" of docs/format.md, whose names it uses.
 *
 * <p>At stage 2 the receiver encrypts a <em>proof</em> to the sender's public key. At stage 3 she
 * encrypts the box key to his, under a pre-shared key made from that proof. So only he can read the
 * box key, and only she can have sent it.
 */
public final class Protocol {
  private final Suite suite;

  /** Identifies this side: its public key stands in the latch. */
  private final SeededKey longTermKey;

  /** Derives the locks and secrets. It is the one-time key, or else the long-term key. */
  private final SeededKey exchangeKey;

  /** Null unless there is a one-time key. */
  private final @Nullable SingleUseGuard guard;

  /** Runs suite 1 and own messages, which keep no state between stages. */
  public Protocol(SeededKey key) {
    this(Suite.SEALED, key, key, null);
  }

  /** Runs suite 7, which is forward-secret. */
  public Protocol(OneTimeSeed seed) {
    this(Suite.ONE_TIME, seed.longTermKey(), seed.oneTimeKey(), seed.guard());
  }

  private Protocol(
      Suite suite, SeededKey longTermKey, SeededKey exchangeKey, @Nullable SingleUseGuard guard) {
    this.suite = suite;
    this.longTermKey = longTermKey;
    this.exchangeKey = exchangeKey;
    this.guard = guard;
  }

  /** Stage 1, and lock own: returns latch 1. */
  public byte[] lock(Header header) {
    if (guard != null) {
      guard.recordLock(header.exchange());
    }
    try (Secret secret = secret(header)) {
      Lock lockA = deriveLock(Parity.EVEN, header);
      byte[] sender =
          header.suite().hasFingerprintOnly() ? longTermKey.keyPair().fingerprint() : publicKey();
      return Latch.first(header, sender, tag(header), lockA, secret);
    }
  }

  /** Stage 2: returns latch 2. */
  public byte[] addLock(Latch latch1) throws BadPaddingException {
    ByteBuffer latch2 = latch1.startNext(deriveLock(Parity.ODD, latch1.header()), publicKey());
    try (Secret proof = proof(latch1);
        Secret oneTimeProof = oneTimeProof(latch1)) {
      latch2.put(Hpke.challenge(Latch.hashSoFar(latch2)).seal(latch1.senderPublic(), proof));
      if (suite.isOneTime()) {
        byte[] oneTimePublic = latch1.tag();
        latch2.put(
            Hpke.oneTimeChallenge(Latch.hashSoFar(latch2)).seal(oneTimePublic, oneTimeProof));
      }
    }
    return guard == null
        ? latch2.array()
        : guard.recordAnswer(2, proofContext(latch1), latch1.bytes(), latch2.array());
  }

  /** Stage 3: returns latch 3. */
  public byte[] removeLock(Latch latch2, ExchangeId id, Peer receiver) throws BadPaddingException {
    Header header = latch2.header();
    requireOwnExchange(latch2, id);
    requireAccepted(receiver, latch2.receiver(), "receiver");

    ByteBuffer latch3;
    try (Secret proof =
            Hpke.challenge(latch2.hashBefore(0)).open(longTermKey.keyPair(), latch2.hpkeValue(0));
        Secret oneTimeProof =
            suite.isOneTime()
                ? Hpke.oneTimeChallenge(latch2.hashBefore(1))
                    .open(exchangeKey.keyPair(), latch2.hpkeValue(1))
                : noProof();
        Secret secret = secret(header);
        Secret psk = psk(proof, oneTimeProof, secret);
        Secret boxKey = boxKey(header)) {
      latch3 = latch2.startNext(deriveLock(Parity.EVEN, header).inverse(), latch2.receiverPublic());
      latch3.put(Hpke.release(Latch.hashSoFar(latch3), psk).seal(latch2.receiverPublic(), boxKey));
    }
    return guard == null
        ? latch3.array()
        : guard.recordAnswer(3, header.exchange(), latch2.bytes(), latch3.array());
  }

  /** Throws unless latch 2 answers the named pass 1, and this key made that pass. */
  private void requireOwnExchange(Latch latch2, ExchangeId id) throws AEADBadTagException {
    Header header = latch2.header();
    requireEqual(
        header.nonce(), id.toBytes(), "this pass 2 answers another exchange than the one named");
    if (!id.level().orElse(header.level()).equals(header.level())) {
      throw new AEADBadTagException(
          "this pass 2 has " + header.level() + ", and the pass 1 that was sent has another");
    }
    requireEqual(latch2.senderPublic(), publicKey(), "another key began this exchange");
    String field = suite.isOneTime() ? "one-time public key" : "tag";
    requireEqual(
        latch2.tag(),
        tag(header),
        "this key did not begin this exchange: the " + field + " differs");
  }

  /** Stage 4: returns the box key. */
  public Secret open(Latch latch3, Peer sender) throws AEADBadTagException {
    requireEqual(latch3.receiverPublic(), publicKey(), "this pass 3 was released to another key");
    requireAccepted(sender, latch3.sender(), "sender");

    try (Secret secret = latch3.unlock(deriveLock(Parity.ODD, latch3.header()));
        Secret proof = proof(latch3);
        Secret oneTimeProof = oneTimeProof(latch3);
        Secret psk = psk(proof, oneTimeProof, secret);
        Secret boxKey =
            Hpke.release(latch3.hashBefore(0), psk)
                .open(longTermKey.keyPair(), latch3.hpkeValue(0))) {
      if (guard != null) {
        guard.recordOpen(proofContext(latch3));
      }
      return new Secret(boxKey.copy());
    }
  }

  /** Open own: checks that this key would have written the same latch, and returns the box key. */
  Secret openOwn(Latch latch1) throws AEADBadTagException {
    requireEqual(
        latch1.bytes(),
        lock(latch1.header()),
        "another key encrypted this message, or its header was altered");
    return boxKey(latch1.header());
  }

  /** Returns the box key as the sender derives it. */
  public Secret boxKey(Header header) {
    return exchangeKey.derive("box", header.exchange(), 32);
  }

  /** Returns the suite of this side's exchanges. It refuses passes of any other. */
  Suite suite() {
    return suite;
  }

  private byte[] publicKey() {
    return longTermKey.keyPair().publicKey();
  }

  private Lock deriveLock(Parity side, Header header) {
    return exchangeKey.lock(header.level(), side, header.exchange());
  }

  /** Lets the sender recognise her own exchange at stage 3. It is empty in a compact message. */
  private byte[] tag(Header header) {
    return suite.isOneTime()
        ? exchangeKey.keyPair().publicKey()
        : exchangeKey.derive("tag", header.exchange(), header.suite().tagBytes()).bytes();
  }

  private Secret secret(Header header) {
    return exchangeKey.secretSigns(header.level(), header.exchange());
  }

  private Secret proof(Latch latch) {
    return exchangeKey.derive("proof", proofContext(latch), 32);
  }

  private Secret oneTimeProof(Latch latch) {
    return suite.isOneTime()
        ? exchangeKey.derive("one-time proof", proofContext(latch), 32)
        : noProof();
  }

  private static byte[] proofContext(Latch latch) {
    return Arrays.concatenate(latch.header().exchange(), latch.senderPublic(), latch.tag());
  }

  /** Stands in for the one-time proof in suite 1, and adds nothing to the hash in {@link #psk}. */
  private static Secret noProof() {
    return new Secret(new byte[0]);
  }

  private static Secret psk(Secret proof, Secret oneTimeProof, Secret secret) {
    return new Secret(Sha256.hash(proof.bytes(), oneTimeProof.bytes(), secret.bytes()));
  }

  private static void requireEqual(byte[] found, byte[] expected, String message)
      throws AEADBadTagException {
    if (!MessageDigest.isEqual(found, expected)) {
      throw new AEADBadTagException(message);
    }
  }

  private static void requireAccepted(Peer peer, Fingerprint found, String role)
      throws AEADBadTagException {
    if (peer.fingerprint().isPresent() && !peer.fingerprint().get().equals(found)) {
      throw new AEADBadTagException(
          "the " + role + " has fingerprint " + found + ", and the accepted peer is " + peer);
    }
  }
}
