package org.calibrationlock;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.sealed.Latch;
import org.calibrationlock.internal.cipher.textbook.TextbookMode;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.Terms;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.OneTimeKey;
import org.jspecify.annotations.Nullable;

/**
 * What the latch of a pass says, read with no key. It is well formed, but <em>not
 * authenticated</em>: only the stage that takes the pass can tell whether it is true. Immutable.
 */
public final class PassInfo {
  private final Header header;
  private final @Nullable ExchangeId id;
  private final @Nullable Fingerprint sender;
  private final @Nullable Fingerprint receiver;

  private PassInfo(Header header, byte[] bytes) throws BadPaddingException {
    this.header = header;
    id = header.pass() == 1 ? ExchangeId.of(bytes) : null;
    if (header.suite().isSealed()) {
      Latch latch = Latch.parse(header, bytes);
      sender = latch.sender();
      receiver = header.pass() == 1 ? null : latch.receiver();
    } else {
      Terms.read(header.level(), bytes, Header.BYTES);
      sender = null;
      receiver = null;
    }
  }

  /**
   * Reads a pass, or any start of one that holds its latch.
   *
   * @throws BadPaddingException if it is no pass, is cut short in the latch, or has no calibration
   */
  public static PassInfo of(byte[] pass) throws BadPaddingException {
    Header header = Header.parse(pass);
    return new PassInfo(header, header.copyLatch(pass));
  }

  /**
   * Reads exactly the latch from a stream, and leaves the stream open at the box.
   *
   * @throws BadPaddingException as {@link #of} does
   */
  public static PassInfo read(InputStream pass) throws IOException, BadPaddingException {
    byte[] start = Buffers.read(pass, Header.BYTES);
    byte[] latch = Arrays.copyOf(start, Header.parse(start).latchLength());
    int length = start.length + pass.readNBytes(latch, start.length, latch.length - start.length);
    return of(Arrays.copyOf(latch, length));
  }

  /** Returns the mode. */
  public Mode mode() {
    return TextbookMode.modeOf(header.suite());
  }

  /**
   * Returns whether a key locked this as its own. A Textbook pass does not say, and gives false.
   */
  public boolean isOwn() {
    return header.suite().isOwn();
  }

  /** Returns whether this is of an exchange under {@link OneTimeKey one-time keys}: suite 7. */
  public boolean isOneTime() {
    return header.suite().isOneTime();
  }

  /** Returns the level. */
  public Level level() {
    return header.level();
  }

  /** Returns 1, 2 or 3. */
  public int pass() {
    return header.pass();
  }

  /** Returns the sender that a Sealed pass names. */
  public Optional<Fingerprint> sender() {
    return Optional.ofNullable(sender);
  }

  /** Returns the receiver that a Sealed pass 2 or 3 names. */
  public Optional<Fingerprint> receiver() {
    return Optional.ofNullable(receiver);
  }

  /**
   * Returns the size of the latch, which is where the box starts, or in Textbook mode the signs.
   */
  public int boxOffset() {
    return header.latchLength();
  }

  /**
   * Returns the id of a pass 1. Later passes give none, since an id must never come from a reply.
   */
  public Optional<ExchangeId> exchangeId() {
    return Optional.ofNullable(id);
  }

  /**
   * Returns the first 8 hex digits of the id: enough to sort passes, too few to name an exchange.
   */
  public String exchangeIdPrefix() {
    return HexFormat.of().formatHex(header.nonce(), 0, 4);
  }

  /** Returns whether this pass claims to be part of the given exchange. */
  public boolean belongsTo(ExchangeId exchange) {
    return Arrays.equals(header.nonce(), exchange.toBytes());
  }

  @Override
  public String toString() {
    return "pass "
        + pass()
        + " of "
        + exchangeIdPrefix()
        + ", "
        + mode().transformation()
        + ", "
        + level();
  }
}
