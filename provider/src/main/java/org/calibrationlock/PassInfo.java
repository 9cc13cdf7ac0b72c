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
 * Describes an encrypted message or a pass without needing a key: its mode, its number and the
 * fingerprints that it names. Use it to pick the key or the stage for incoming data.
 *
 * <pre>{@code
 * PassInfo info = PassInfo.of(received);
 * boolean isReply = info.pass() == 2 && info.belongsTo(ExchangeId.of(pass1));
 * }</pre>
 *
 * <p>It reads only the <em>latch</em>, the header that precedes the encrypted message or
 * <em>box</em>. The values are well formed but <em>not authenticated</em>: only the stage that
 * processes the pass can tell whether they are true. Instances are immutable.
 *
 * <p>It refuses a message to public keys, which has no sender. {@link Receivers} reads those.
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
   * Parses a pass, or a prefix of one that includes the whole latch.
   *
   * @throws BadPaddingException if the bytes are not a pass, end within the latch, hold invalid
   *     terms, or are a message to public keys
   */
  public static PassInfo of(byte[] pass) throws BadPaddingException {
    Header header = parseHeader(pass);
    return new PassInfo(header, header.copyLatch(pass));
  }

  /**
   * Reads and parses exactly the latch, and leaves the stream open at the start of the box.
   *
   * @throws BadPaddingException if the bytes are not a pass, end within the latch, hold invalid
   *     terms, or are a message to public keys
   * @throws IOException if the stream fails
   */
  public static PassInfo read(InputStream pass) throws IOException, BadPaddingException {
    byte[] start = Buffers.read(pass, Header.BYTES);
    return of(Buffers.readOn(start, pass, parseHeader(start).latchLength()));
  }

  private static Header parseHeader(byte[] start) throws BadPaddingException {
    Header header = Header.parse(start);
    header.refuseIfToPublicKeys("so it is neither an own message nor a pass of an exchange");
    return header;
  }

  /** Returns the mode that the pass was made in, which reading it needs too. */
  public Mode mode() {
    return TextbookMode.modeOf(header.suite());
  }

  /**
   * Returns whether this is a Sealed one-key message rather than part of an exchange. A Textbook
   * pass does not record that, and gives false.
   */
  public boolean isOwn() {
    return header.suite().isOwn();
  }

  /** Returns whether this belongs to an exchange under {@link OneTimeKey one-time keys}. */
  public boolean isOneTime() {
    return header.suite().isOneTime();
  }

  /** Returns the level, which affects the size of the latch but not the security. */
  public Level level() {
    return header.level();
  }

  /** Returns the number of the pass: 1, 2 or 3. A one-key message is a pass 1. */
  public int pass() {
    return header.pass();
  }

  /** Returns the fingerprint that the pass claims for its sender, or empty in Textbook mode. */
  public Optional<Fingerprint> sender() {
    return Optional.ofNullable(sender);
  }

  /** Returns the fingerprint claimed for the receiver, or empty for pass 1 and in Textbook mode. */
  public Optional<Fingerprint> receiver() {
    return Optional.ofNullable(receiver);
  }

  /** Returns the latch's size in bytes. The box, or in Textbook mode the signs, start there. */
  public int boxOffset() {
    return header.latchLength();
  }

  /**
   * Returns the exchange's id if this is pass 1. It is empty for later passes, because the sender
   * must take the id from her own pass 1, never from a reply.
   */
  public Optional<ExchangeId> exchangeId() {
    return Optional.ofNullable(id);
  }

  /**
   * Returns the first 8 hex digits of the exchange's id, for display. They cannot replace the id.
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
