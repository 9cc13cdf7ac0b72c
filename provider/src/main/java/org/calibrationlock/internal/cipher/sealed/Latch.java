package org.calibrationlock.internal.cipher.sealed;

import java.nio.ByteBuffer;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.algebra.Primary;
import org.calibrationlock.internal.cipher.primitives.Hpke;
import org.calibrationlock.internal.cipher.primitives.Sha256;
import org.calibrationlock.internal.cipher.primitives.XWingKeyPair;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.Signs;
import org.calibrationlock.internal.cipher.wire.Terms;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.Fingerprint;

/**
 * The fields that stand before the box in a Sealed pass, as {@link LatchLayout} places them. The
 * stages of an exchange change only the latch, and never the box.
 */
public final class Latch {
  private final Header header;
  private final LatchLayout layout;
  private final byte[] bytes;
  private final Primary terms;

  private Latch(Header header, byte[] bytes) throws BadPaddingException {
    this.header = header;
    this.layout = LatchLayout.of(header);
    this.bytes = bytes;
    this.terms = Terms.read(header.level(), bytes, layout.termsOffset());
    Signs.check(header.level(), bytes, layout.signsOffset());
  }

  /** Makes the checks of a received latch that need no key. The result keeps {@code bytes}. */
  public static Latch parse(Header header, byte[] bytes) throws BadPaddingException {
    return new Latch(header, bytes);
  }

  /** Returns latch 1, whose calibration is the first primary with these signs, under the lock. */
  static byte[] first(Header header, byte[] sender, byte[] tag, Lock lock, Secret signs) {
    Lock.Turn turn = lock.turn(Primary.first(header.level()));
    return writeFront(header, sender, tag, turn, signs.bytes(), 0).array();
  }

  /** Writes the next latch, with this calibration under a further lock, up to its HPKE values. */
  ByteBuffer startNext(Lock lock, byte[] receiverPublic) {
    return writeFront(
            header.next(), senderPublic(), tag(), lock.turn(terms), bytes, layout.signsOffset())
        .put(receiverPublic);
  }

  private static ByteBuffer writeFront(
      Header header, byte[] sender, byte[] tag, Lock.Turn turn, byte[] signs, int signsOffset) {
    ByteBuffer latch = ByteBuffer.allocate(header.latchLength());
    header.write(latch);
    latch.put(sender).put(tag);
    Terms.write(turn.terms(), latch);
    Signs.write(header.level(), turn.signs(), signs, signsOffset, latch);
    return latch;
  }

  /** Undoes the last lock, which must leave the first primary, and returns the signs. */
  Secret unlock(Lock lock) throws AEADBadTagException {
    Lock.Turn turn = lock.inverse().turn(terms);
    if (!turn.terms().isFirst()) {
      throw new AEADBadTagException(
          "the locks do not come off cleanly: a pass of this exchange was altered");
    }
    byte[] signs = new byte[header.level().signBytes()];
    turn.signs().apply(bytes, layout.signsOffset(), signs, 0);
    return new Secret(signs);
  }

  /** Hashes a latch as far as it is written, so that the next HPKE value is bound to all of it. */
  static byte[] hashSoFar(ByteBuffer unfinished) {
    return Sha256.hash(Buffers.written(unfinished));
  }

  /** Hashes all that stands before an HPKE value. It is the reader's side of {@link #hashSoFar}. */
  byte[] hashBefore(int hpkeIndex) {
    return Sha256.hash(Arrays.copyOf(bytes, hpkeOffset(hpkeIndex)));
  }

  /** Returns challenge 0 or 1 of a latch 2, or with index 0 the release of a latch 3. */
  byte[] hpkeValue(int hpkeIndex) {
    return Arrays.copyOfRange(bytes, hpkeOffset(hpkeIndex), hpkeOffset(hpkeIndex + 1));
  }

  private int hpkeOffset(int hpkeIndex) {
    return layout.hpkeOffset() + hpkeIndex * Hpke.SEALED_BYTES;
  }

  /** Returns the bytes themselves, not a copy. */
  byte[] bytes() {
    return bytes;
  }

  public Header header() {
    return header;
  }

  /** Returns the sender's public key, or in a compact message its fingerprint. */
  byte[] senderPublic() {
    return Arrays.copyOfRange(bytes, Header.BYTES, layout.tagOffset());
  }

  /** Returns the tag, or under one-time keys the sender's one-time public key. */
  byte[] tag() {
    return Arrays.copyOfRange(bytes, layout.tagOffset(), layout.termsOffset());
  }

  byte[] receiverPublic() {
    return Arrays.copyOfRange(bytes, layout.frontLength(), layout.hpkeOffset());
  }

  public Fingerprint sender() {
    byte[] field = senderPublic();
    return Fingerprint.fromBytes(
        header.suite().hasFingerprintOnly() ? field : XWingKeyPair.fingerprint(field));
  }

  /** Returns the receiver's fingerprint. Only a latch 2 or 3 has one. */
  public Fingerprint receiver() {
    return Fingerprint.fromBytes(XWingKeyPair.fingerprint(receiverPublic()));
  }
}
