package org.calibrationlock.internal.cipher.sealed;

import java.nio.ByteBuffer;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Calibration;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.algebra.Primary;
import org.calibrationlock.internal.cipher.primitives.Hpke;
import org.calibrationlock.internal.cipher.primitives.Identity;
import org.calibrationlock.internal.cipher.primitives.Jdk;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.Signs;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.cipher.wire.Terms;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.Fingerprint;

/** What stands before the box in a Sealed pass, field by field as {@link LatchLayout} places it. */
public final class Latch {
  private final Header header;
  private final LatchLayout layout;
  private final byte[] bytes;
  private final Primary terms;

  private Latch(Header header, LatchLayout layout, byte[] bytes, Primary terms) {
    this.header = header;
    this.layout = layout;
    this.bytes = bytes;
    this.terms = terms;
  }

  /** Takes over a whole latch from outside, and checks what needs no key. */
  public static Latch parse(Header header, byte[] bytes) throws BadPaddingException {
    LatchLayout layout = LatchLayout.of(header);
    Primary terms = Terms.read(header.level(), bytes, layout.termsOffset());
    Signs.check(header.level(), bytes, layout.signsOffset());
    return new Latch(header, layout, bytes, terms);
  }

  /** Returns latch 1, which carries {@code secret} on the first primary under a lock. */
  static byte[] first(Header header, byte[] sender, byte[] mark, Lock lock, Secret secret) {
    Lock.Turn turn = lock.turn(Primary.first(header.level()));
    return front(header, sender, mark, turn, secret.bytes(), 0).array();
  }

  /** Starts the next latch: this one under a further lock, up to where its HPKE values go. */
  ByteBuffer next(Lock lock, byte[] receiverPublic) {
    return front(
            header.next(), senderPublic(), mark(), lock.turn(terms), bytes, layout.signsOffset())
        .put(receiverPublic);
  }

  private static ByteBuffer front(
      Header header, byte[] sender, byte[] mark, Lock.Turn turn, byte[] signs, int offset) {
    ByteBuffer latch = ByteBuffer.allocate(LatchLayout.of(header).length(header.pass()));
    header.write(latch);
    latch.put(sender).put(mark);
    Terms.write(turn.terms(), latch);
    Signs.write(header.level(), turn.signs(), signs, offset, latch);
    return latch;
  }

  /** Undoes the last lock, which must leave the first primary, and returns its signs. */
  Secret unlock(Lock lock) throws AEADBadTagException {
    Lock.Turn turn = lock.inverse().turn(terms);
    if (!turn.terms().isFirst()) {
      throw new AEADBadTagException(
          "the terms do not come back to the first primary: a pass of this exchange was altered");
    }
    byte[] signs = new byte[header.level().signBytes()];
    turn.signs().apply(bytes, layout.signsOffset(), signs, 0);
    return new Secret(signs);
  }

  /** Returns the hash that binds the next HPKE value to all that has been written before it. */
  static byte[] transcript(ByteBuffer unfinished) {
    return Jdk.sha256(unfinished.array(), unfinished.position());
  }

  /** Returns the hash of all that stands before an HPKE value, counting those from 0. */
  byte[] transcript(int value) {
    return Jdk.sha256(bytes, valueOffset(value));
  }

  /** Returns a challenge of a latch 2, or the release of a latch 3. */
  byte[] sealedValue(int value) {
    return Arrays.copyOfRange(bytes, valueOffset(value), valueOffset(value + 1));
  }

  private int valueOffset(int value) {
    return layout.valuesOffset() + value * Hpke.SEALED_BYTES;
  }

  /** Returns the bytes themselves, not a copy. */
  byte[] bytes() {
    return bytes;
  }

  public Header header() {
    return header;
  }

  /** Returns the sender's public key, or in suite 6 its fingerprint. */
  byte[] senderPublic() {
    return Arrays.copyOfRange(bytes, Header.BYTES, layout.markOffset());
  }

  /** Returns the tag, or in suite 7 the sender's one-time public key. */
  byte[] mark() {
    return Arrays.copyOfRange(bytes, layout.markOffset(), layout.termsOffset());
  }

  byte[] receiverPublic() {
    return Arrays.copyOfRange(bytes, layout.frontLength(), layout.valuesOffset());
  }

  public Calibration calibration() {
    return Calibration.of(
        terms, Arrays.copyOfRange(bytes, layout.signsOffset(), layout.frontLength()));
  }

  public Fingerprint sender() {
    return Fingerprint.fromBytes(
        header.suite() == Suite.COMPACT ? senderPublic() : Identity.fingerprint(senderPublic()));
  }

  /** Returns who answered, in a latch 2 or 3. */
  public Fingerprint receiver() {
    return Fingerprint.fromBytes(Identity.fingerprint(receiverPublic()));
  }
}
