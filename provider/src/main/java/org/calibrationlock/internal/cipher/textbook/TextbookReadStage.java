package org.calibrationlock.internal.cipher.textbook;

import java.nio.ByteBuffer;
import java.util.List;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.PassReader;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.cipher.wire.Terms;
import org.calibrationlock.internal.cipher.wire.Transform;

/** A stage that reads a pass, applies one lock to it, and writes the next pass or the message. */
final class TextbookReadStage extends PassReader {
  /** Gives the lock to apply, which depends on the header. To undo a lock, it gives the inverse. */
  interface LockSupplier {
    Lock forPass(Header header) throws BadPaddingException;
  }

  private final Suite suite;
  private final LockSupplier lock;
  private final boolean writesMessage;

  private TextbookReadStage(Suite suite, int pass, LockSupplier lock, boolean writesMessage) {
    super(List.of(suite), pass);
    this.suite = suite;
    this.lock = lock;
    this.writesMessage = writesMessage;
  }

  /** Returns stage 2 or 3, which writes the next pass. */
  static TextbookReadStage answering(Suite suite, int pass, LockSupplier lock) {
    return new TextbookReadStage(suite, pass, lock, false);
  }

  /** Returns stage 4 or open own, which writes the message. */
  static TextbookReadStage opening(Suite suite, int pass, LockSupplier lock) {
    return new TextbookReadStage(suite, pass, lock, true);
  }

  @Override
  protected Transform begin(Header header, byte[] latch, ByteBuffer output)
      throws BadPaddingException {
    Lock.Turn turn = lock.forPass(header).turn(Terms.read(header.level(), latch, Header.BYTES));
    Padding padding = Padding.of(suite, header.level());
    if (!writesMessage) {
      header.next().write(output);
      Terms.write(turn.terms(), output);
      return SignBlockReader.mapping(padding, turn.signs());
    }
    if (!turn.terms().isFirst()) {
      throw new BadPaddingException(
          "the terms do not come back to the first primary: the key is wrong, the pass was altered, or both sides turned the same parity");
    }
    return padding.unpacker(turn.signs());
  }

  @Override
  protected long totalOutput(LatchLayout layout, long bodyBytes, boolean last) {
    long blocks = bodyBytes / layout.level().signBytes();
    return writesMessage
        ? Padding.of(suite, layout.level()).unpackedBytes(blocks, last)
        : layout.signsOffset() + blocks * layout.level().signBytes();
  }

  @Override
  public boolean stripsPadding() {
    return writesMessage && suite != Suite.TEXTBOOK_NO_PADDING;
  }
}
