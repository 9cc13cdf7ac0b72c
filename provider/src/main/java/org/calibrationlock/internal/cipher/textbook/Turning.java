package org.calibrationlock.internal.cipher.textbook;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.List;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.PassReader;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.cipher.wire.Terms;
import org.calibrationlock.internal.cipher.wire.Transform;

/** A stage that reads a pass and turns its terms by one lock. */
abstract class Turning extends PassReader {
  /** Gives the lock to apply to a pass. */
  interface LockFor {
    Lock pass(Header header) throws BadPaddingException;
  }

  private final LockFor lockFor;

  private Turning(Suite suite, int pass, LockFor lockFor) {
    super(List.of(suite), pass);
    this.lockFor = lockFor;
  }

  /** Stages 2 and 3: writes the next pass. */
  static Turning answering(Suite suite, int pass, LockFor lockFor) {
    return new Turning(suite, pass, lockFor) {
      @Override
      Transform turned(Header header, Lock.Turn turn, ByteBuffer output) {
        header.next().write(output);
        Terms.write(turn.terms(), output);
        return Blocks.mapped(Padding.of(suite, header.level()), turn.signs());
      }

      @Override
      protected long totalOutput(Level level, long bodyBytes, boolean last) {
        return TextbookMode.latchLength(level) + bodyBytes - bodyBytes % level.signBytes();
      }
    };
  }

  /** Stage 4 and open own: checks for the first primary, and writes the message. */
  static Turning opening(Suite suite, int pass, LockFor lockFor) {
    return new Turning(suite, pass, lockFor) {
      @Override
      Transform turned(Header header, Lock.Turn turn, ByteBuffer output)
          throws BadPaddingException {
        if (!turn.terms().isFirst()) {
          throw new BadPaddingException(
              "the terms do not come back to the first primary: the key is wrong, the pass was altered, or both sides turned the same parity");
        }
        return Padding.of(suite, header.level()).unpacker(turn.signs());
      }

      @Override
      protected long totalOutput(Level level, long bodyBytes, boolean last) {
        return Padding.of(suite, level).unpackedBytes(bodyBytes / level.signBytes(), last);
      }

      @Override
      public boolean stripsPadding() {
        return suite != Suite.TEXTBOOK_NO_PADDING;
      }
    };
  }

  abstract Transform turned(Header header, Lock.Turn turn, ByteBuffer output)
      throws BadPaddingException;

  @Override
  protected final int latchLength(Suite suite, Level level) {
    return TextbookMode.latchLength(level);
  }

  @Override
  protected final Transform begin(Header header, byte[] latch, ByteBuffer output)
      throws GeneralSecurityException {
    Lock.Turn turn = lockFor.pass(header).turn(Terms.read(header.level(), latch, Header.BYTES));
    return turned(header, turn, output);
  }
}
