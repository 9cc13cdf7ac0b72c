package org.calibrationlock.internal.cipher.textbook;

import java.nio.ByteBuffer;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.SignMap;
import org.calibrationlock.internal.cipher.wire.Signs;
import org.calibrationlock.internal.cipher.wire.UnitTransform;

/** Splits the body of a pass into blocks of signs, and checks each before a subclass uses it. */
abstract class SignBlockReader extends UnitTransform {
  private final Padding padding;
  private long blocksRead;

  SignBlockReader(Padding padding) {
    super(padding.level().signBytes());
    this.padding = padding;
  }

  /** Returns a reader that applies {@code map} to each block, and writes the result. */
  static SignBlockReader mapping(Padding padding, SignMap map) {
    Level level = padding.level();
    return new SignBlockReader(padding) {
      @Override
      void processBlock(byte[] signs, int offset, ByteBuffer output) {
        Signs.write(level, map, signs, offset, output);
      }
    };
  }

  abstract void processBlock(byte[] signs, int offset, ByteBuffer output);

  /** Called after the last block. */
  void afterLastBlock(ByteBuffer output) throws BadPaddingException {}

  @Override
  protected final void processUnit(byte[] bytes, int offset, ByteBuffer output)
      throws BadPaddingException {
    if (++blocksRead > padding.maxBlocks()) {
      throw new BadPaddingException(
          "the pass has a second block of signs, and its padding has one");
    }
    Signs.check(padding.level(), bytes, offset);
    processBlock(bytes, offset, output);
  }

  @Override
  protected final void processRemainder(byte[] bytes, int length, ByteBuffer output)
      throws BadPaddingException {
    if (length > 0 || blocksRead == 0) {
      throw new BadPaddingException(
          "the pass is cut short or added to: its last block of signs has "
              + length
              + " of "
              + unitBytes()
              + " bytes");
    }
    afterLastBlock(output);
  }
}
