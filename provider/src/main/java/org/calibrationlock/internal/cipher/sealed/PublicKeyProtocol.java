package org.calibrationlock.internal.cipher.sealed;

import java.nio.ByteBuffer;
import java.security.InvalidKeyException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.primitives.Hkdf;
import org.calibrationlock.internal.cipher.primitives.Hpke;
import org.calibrationlock.internal.cipher.primitives.Sha256;
import org.calibrationlock.internal.cipher.primitives.XWingKeyPair;
import org.calibrationlock.internal.cipher.primitives.XWingPublicKey;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.Fingerprint;

/**
 * The cryptography of suite 8, which encrypts a random box key to each receiver's public key. Read
 * it beside the section "Suite 8" of docs/format.md, whose names it uses.
 *
 * <p>The writer has no key, so anyone can write such a message. That is why this shares no step
 * with {@link Protocol}, all of whose messages are authentic.
 */
public final class PublicKeyProtocol implements SealedLockStage.LockSteps {
  private static final int BOX_KEY_BYTES = 32;

  private final List<XWingPublicKey> receivers;
  private final SecureRandom random;

  /** Puts the receivers in the order of their slots, with one slot for a key given twice. */
  public PublicKeyProtocol(Collection<XWingPublicKey> keys, SecureRandom random)
      throws InvalidKeyException {
    SortedSet<XWingPublicKey> sorted =
        new TreeSet<>(Comparator.comparing(XWingPublicKey::fingerprint, Arrays::compareUnsigned));
    sorted.addAll(keys);
    if (sorted.isEmpty() || sorted.size() > LatchLayout.MAX_RECEIVERS) {
      throw new InvalidKeyException(
          "there are "
              + sorted.size()
              + " receivers, and a message must have 1 to "
              + LatchLayout.MAX_RECEIVERS);
    }
    this.receivers = List.copyOf(sorted);
    this.random = random;
  }

  LatchLayout layout() {
    return new LatchLayout(Suite.TO_PUBLIC_KEYS, Level.MIN, receivers.size());
  }

  @Override
  public Secret boxKey(Header header) {
    Secret boxKey = new Secret(new byte[BOX_KEY_BYTES]);
    random.nextBytes(boxKey.bytes());
    return boxKey;
  }

  /** Returns {@code front || check}. */
  @Override
  public byte[] latch(Header header, Secret boxKey) throws AEADBadTagException {
    ByteBuffer latch = ByteBuffer.allocate(layout().length(1));
    header.write(latch);
    latch.put((byte) receivers.size());
    for (XWingPublicKey receiver : receivers) {
      byte[] fingerprint = receiver.fingerprint();
      latch.put(fingerprint).put(slotHpke(header, fingerprint).seal(receiver.bytes(), boxKey));
    }
    return latch.put(check(boxKey, latch.array(), latch.position())).array();
  }

  /** Takes the reader's first three steps, and returns the box key. */
  static Secret open(XWingKeyPair keyPair, Header header, byte[] latch) throws BadPaddingException {
    Slots slots = Slots.parse(latch);
    byte[] fingerprint = keyPair.fingerprint();
    byte[] sealedKey = slots.sealedKeyFor(fingerprint);
    if (sealedKey == null) {
      throw notAReceiver(Fingerprint.fromBytes(fingerprint), slots.receivers());
    }
    try (Secret boxKey = slotHpke(header, fingerprint).open(keyPair, sealedKey)) {
      if (!MessageDigest.isEqual(slots.check(), check(boxKey, latch, slots.frontLength()))) {
        throw new AEADBadTagException(
            "the list of receivers fails its check: the message was altered");
      }
      return new Secret(boxKey.copy());
    }
  }

  private static Hpke slotHpke(Header header, byte[] fingerprint) {
    return Hpke.slot(Sha256.hash(header.exchange(), fingerprint));
  }

  private static byte[] check(Secret boxKey, byte[] latch, int frontLength) {
    try (Hkdf kdf = new Hkdf(boxKey)) {
      return kdf.derive("slots", Sha256.hashPrefix(latch, frontLength), LatchLayout.CHECK_BYTES)
          .bytes();
    }
  }

  private static AEADBadTagException notAReceiver(Fingerprint own, List<Fingerprint> receivers) {
    String others = receivers.size() == 1 ? "" : " and " + (receivers.size() - 1) + " more";
    return new AEADBadTagException(
        "the message is not for this key, " + own + ": it names " + receivers.get(0) + others);
  }
}
