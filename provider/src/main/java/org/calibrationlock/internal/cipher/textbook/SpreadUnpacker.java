package org.calibrationlock.internal.cipher.textbook;

import static org.calibrationlock.internal.cipher.textbook.SpreadPadding.COUNT_BITS;

import java.nio.ByteBuffer;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.SignMap;

/** Reads a message from blocks of {@link SpreadPadding}, holding back what may be its trailer. */
final class SpreadUnpacker extends Blocks {
  private final SpreadPadding padding;
  private final SignMap map;
  private final byte[] block;
  private final byte[] held;
  private int heldBits;

  SpreadUnpacker(SpreadPadding padding, SignMap map) {
    super(padding);
    this.padding = padding;
    this.map = map;
    block = new byte[padding.level().signBytes()];
    held = new byte[(9 * padding.carryingBits() + padding.maxTrailerBits() + 7) / 8];
  }

  @Override
  void block(byte[] signs, int offset, ByteBuffer output) {
    int carrying = padding.carryingBits();
    map.apply(signs, offset, block, 0);
    Bits.copy(block, 0, held, heldBits, carrying);
    heldBits += carrying;
    if (heldBits >= 8 * carrying + padding.maxTrailerBits()) {
      output.put(held, 0, carrying);
      System.arraycopy(held, carrying, held, 0, held.length - carrying);
      heldBits -= 8 * carrying;
    }
  }

  @Override
  void end(ByteBuffer output) throws BadPaddingException {
    if (heldBits < COUNT_BITS) {
      throw malformed("the blocks are too few to hold its count");
    }
    long fillBits = Bits.get(held, heldBits - COUNT_BITS, COUNT_BITS);
    if (fillBits >= padding.carryingBits()) {
      throw malformed("its count is a whole block or more");
    }
    long messageBits = heldBits - COUNT_BITS - fillBits;
    if (messageBits < 0) {
      throw malformed("its count is longer than the data");
    }
    if (messageBits % 8 != 0) {
      throw malformed("it leaves a message that is not whole bytes");
    }
    output.put(held, 0, (int) (messageBits / 8));
  }

  private static BadPaddingException malformed(String why) {
    return new BadPaddingException("the SpreadPadding is malformed: " + why);
  }
}
