package org.calibrationlock.sealed;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import org.bouncycastle.util.Arrays;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.crypto.Hpke;
import org.calibrationlock.crypto.Jdk;
import org.calibrationlock.crypto.Parity;
import org.calibrationlock.crypto.Secret;
import org.calibrationlock.crypto.SeededKey;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.wire.Header;

/** What one key does to the latch at each stage. It keeps nothing from one stage to the next. */
final class Protocol {
  private final SeededKey key;

  Protocol(SeededKey key) {
    this.key = key;
  }

  /** Stage 1, and lock own: returns latch 1. */
  byte[] lock(Header header) {
    try (Secret secret = secret(header)) {
      return Latch.first(header, publicKey(), tag(header), lock(Parity.EVEN, header), secret);
    }
  }

  /** Stage 2: returns latch 2. */
  byte[] addLock(Latch latch1) throws AEADBadTagException {
    ByteBuffer latch2 = latch1.next(lock(Parity.ODD, latch1.header()), publicKey());
    try (Secret proof = proof(latch1)) {
      Hpke challenge = Hpke.challenge(Latch.transcript(latch2.array()));
      return latch2.put(challenge.seal(latch1.senderPublic(), proof)).array();
    }
  }

  /** Stage 3: returns latch 3. */
  byte[] removeLock(Latch latch2, ExchangeId id, Peer receiver) throws AEADBadTagException {
    Header header = latch2.header();
    requireEqual(
        header.nonce(), id.toBytes(), "this pass 2 answers another exchange than the one named");
    requireEqual(latch2.senderPublic(), publicKey(), "another key began this exchange");
    requireEqual(
        latch2.tag(), tag(header), "this key did not begin this exchange: the tag differs");
    requireAccepted(receiver, latch2.receiver(), "receiver");

    try (Secret proof =
            Hpke.challenge(latch2.transcript()).open(key.identity(), latch2.sealedValue());
        Secret secret = secret(header);
        Secret psk = psk(proof, secret);
        Secret boxKey = boxKey(header)) {
      ByteBuffer latch3 = latch2.next(lock(Parity.EVEN, header).inverse(), latch2.receiverPublic());
      Hpke release = Hpke.release(Latch.transcript(latch3.array()), psk);
      return latch3.put(release.seal(latch2.receiverPublic(), boxKey)).array();
    }
  }

  /** Stage 4: returns the box key. */
  Secret open(Latch latch3, Peer sender) throws AEADBadTagException {
    requireEqual(latch3.receiverPublic(), publicKey(), "this pass 3 was released to another key");
    requireAccepted(sender, latch3.sender(), "sender");

    try (Secret secret = latch3.unlock(lock(Parity.ODD, latch3.header()));
        Secret proof = proof(latch3);
        Secret psk = psk(proof, secret)) {
      return Hpke.release(latch3.transcript(), psk).open(key.identity(), latch3.sealedValue());
    }
  }

  /** Open own: returns the box key. */
  Secret openOwn(Latch latch1) throws AEADBadTagException {
    if (!latch1.isEqualTo(lock(latch1.header()))) {
      throw new AEADBadTagException("another key locked this message, or its latch was altered");
    }
    return boxKey(latch1.header());
  }

  Secret boxKey(Header header) {
    return key.derive("box", header.exchange(), 32);
  }

  private byte[] publicKey() {
    return key.identity().publicKey();
  }

  private Lock lock(Parity side, Header header) {
    return key.lock(header.level(), side, header.exchange());
  }

  private byte[] tag(Header header) {
    return key.derive("tag", header.exchange(), Latch.TAG_BYTES).bytes();
  }

  private Secret secret(Header header) {
    return key.secretSigns(header.level(), header.exchange());
  }

  private Secret proof(Latch latch) {
    return key.derive(
        "proof", Arrays.concatenate(latch.exchange(), latch.senderPublic(), latch.tag()), 32);
  }

  private static Secret psk(Secret proof, Secret secret) {
    return new Secret(Jdk.sha256(proof.bytes(), secret.bytes()));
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
