package org.calibrationlock.internal.cipher.textbook;

import java.nio.ByteBuffer;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.SignMap;
import org.calibrationlock.internal.cipher.wire.Signs;
import org.calibrationlock.internal.cipher.wire.UnitTransform;

/** Reads and checks the blocks of signs of a pass. */
abstract class Blocks extends UnitTransform {
  private final Padding padding;
  private long count;

  Blocks(Padding padding) {
    super(padding.level().signBytes());
    this.padding = padding;
  }

  /** Returns the transform that puts each block through a map, and writes it. */
  static Blocks mapped(Padding padding, SignMap map) {
    Level level = padding.level();
    return new Blocks(padding) {
      @Override
      void block(byte[] signs, int offset, ByteBuffer output) {
        Signs.write(level, map, signs, offset, output);
      }
    };
  }

  abstract void block(byte[] signs, int offset, ByteBuffer output);

  /** Follows the last block. */
  void end(ByteBuffer output) throws BadPaddingException {}

  @Override
  protected final void unit(byte[] bytes, int offset, ByteBuffer output)
      throws BadPaddingException {
    if (++count > padding.maxBlocks()) {
      throw new BadPaddingException(
          "the pass has a second block of signs, and its padding has one");
    }
    Signs.check(padding.level(), bytes, offset);
    block(bytes, offset, output);
  }

  @Override
  protected final void rest(byte[] bytes, int length, ByteBuffer output)
      throws BadPaddingException {
    if (length > 0 || count == 0) {
      throw new BadPaddingException(
          "the pass is cut short or added to: its last block of signs has "
              + length
              + " of "
              + unitBytes()
              + " bytes");
    }
    end(output);
  }
}
