package org.calibrationlock.sealed;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Calibration;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.algebra.Primary;
import org.calibrationlock.crypto.Hpke;
import org.calibrationlock.crypto.Identity;
import org.calibrationlock.crypto.Jdk;
import org.calibrationlock.crypto.Secret;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.wire.Header;
import org.calibrationlock.wire.Signs;
import org.calibrationlock.wire.Terms;

/**
 * What stands before the box in a Sealed pass.
 *
 * <pre>
 * front   = header || senderPublic || tag || terms || signs
 * latch 1 = front
 * latch 2 = front || receiverPublic || challenge
 * latch 3 = front || receiverPublic || release
 * </pre>
 */
public final class Latch {
  static final int TAG_BYTES = 16;
  private static final int TAG_OFFSET = Header.BYTES + Identity.PUBLIC_KEY_BYTES;
  private static final int TERMS_OFFSET = TAG_OFFSET + TAG_BYTES;

  private final Header header;
  private final byte[] bytes;
  private final Primary terms;

  private Latch(Header header, byte[] bytes, Primary terms) {
    this.header = header;
    this.bytes = bytes;
    this.terms = terms;
  }

  public static int length(Level level, int pass) {
    return frontLength(level) + (pass == 1 ? 0 : Identity.PUBLIC_KEY_BYTES + Hpke.SEALED_BYTES);
  }

  private static int signsOffset(Level level) {
    return TERMS_OFFSET + Terms.length(level);
  }

  private static int frontLength(Level level) {
    return signsOffset(level) + level.signBytes();
  }

  /** Takes over a whole latch from outside, and checks what needs no key. */
  public static Latch parse(Header header, byte[] bytes) throws BadPaddingException {
    Primary terms = Terms.read(header.level(), bytes, TERMS_OFFSET);
    Signs.check(header.level(), bytes, signsOffset(header.level()));
    return new Latch(header, bytes, terms);
  }

  /** Returns latch 1, which carries {@code secret} on the first primary under a lock. */
  static byte[] first(Header header, byte[] senderPublic, byte[] tag, Lock lock, Secret secret) {
    Lock.Turn turn = lock.turn(Primary.first(header.level()));
    return front(header, senderPublic, tag, turn, secret.bytes(), 0).array();
  }

  /** Starts the next latch: this one under a further lock, up to where its HPKE value goes. */
  ByteBuffer next(Lock lock, byte[] receiverPublic) {
    return front(
            header.next(), senderPublic(), tag(), lock.turn(terms), bytes, signsOffset(level()))
        .put(receiverPublic);
  }

  private static ByteBuffer front(
      Header header, byte[] senderPublic, byte[] tag, Lock.Turn turn, byte[] signs, int offset) {
    ByteBuffer latch = ByteBuffer.allocate(length(header.level(), header.pass()));
    header.write(latch);
    latch.put(senderPublic).put(tag);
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
    byte[] signs = new byte[level().signBytes()];
    turn.signs().apply(bytes, signsOffset(level()), signs, 0);
    return new Secret(signs);
  }

  /** Returns {@code SHA-256(front || receiverPublic)} of a latch 2 or 3. */
  static byte[] transcript(byte[] latch) {
    return Jdk.sha256(latch, latch.length - Hpke.SEALED_BYTES);
  }

  byte[] transcript() {
    return transcript(bytes);
  }

  /** Compares the whole latch in constant time. */
  boolean isEqualTo(byte[] other) {
    return MessageDigest.isEqual(bytes, other);
  }

  Header header() {
    return header;
  }

  Level level() {
    return header.level();
  }

  byte[] exchange() {
    return header.exchange();
  }

  byte[] senderPublic() {
    return Arrays.copyOfRange(bytes, Header.BYTES, TAG_OFFSET);
  }

  byte[] tag() {
    return Arrays.copyOfRange(bytes, TAG_OFFSET, TERMS_OFFSET);
  }

  byte[] receiverPublic() {
    return Arrays.copyOfRange(bytes, frontLength(level()), bytes.length - Hpke.SEALED_BYTES);
  }

  /** Returns the challenge of a latch 2, or the release of a latch 3. */
  byte[] sealedValue() {
    return Arrays.copyOfRange(bytes, bytes.length - Hpke.SEALED_BYTES, bytes.length);
  }

  public Calibration calibration() {
    return Calibration.of(
        terms, Arrays.copyOfRange(bytes, signsOffset(level()), frontLength(level())));
  }

  public Fingerprint sender() {
    return Fingerprint.fromBytes(Identity.fingerprint(senderPublic()));
  }

  /** Returns who answered, in a latch 2 or 3. */
  public Fingerprint receiver() {
    return Fingerprint.fromBytes(Identity.fingerprint(receiverPublic()));
  }
}
