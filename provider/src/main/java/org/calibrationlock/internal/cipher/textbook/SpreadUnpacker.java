package org.calibrationlock.internal.cipher.textbook;

import static org.calibrationlock.internal.cipher.textbook.SpreadPadding.COUNT_BITS;

import java.nio.ByteBuffer;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.SignMap;

/**
 * Reads a message from blocks of {@link SpreadPadding}, and holds back the last bits read, since
 * they may turn out to be the fill and the count.
 */
final class SpreadUnpacker extends SignBlockReader {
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
    held = new byte[(9 * padding.dataBits() + padding.maxTrailerBits() + 7) / 8];
  }

  @Override
  void processBlock(byte[] signs, int offset, ByteBuffer output) {
    int dataBits = padding.dataBits();
    map.apply(signs, offset, block, 0);
    Bits.copy(block, 0, held, heldBits, dataBits);
    heldBits += dataBits;
    if (heldBits >= 8 * dataBits + padding.maxTrailerBits()) {
      output.put(held, 0, dataBits);
      System.arraycopy(held, dataBits, held, 0, held.length - dataBits);
      heldBits -= 8 * dataBits;
    }
  }

  @Override
  void afterLastBlock(ByteBuffer output) throws BadPaddingException {
    if (heldBits < COUNT_BITS) {
      throw malformed("the blocks are too few to hold its count");
    }
    long fillBits = Bits.get(held, heldBits - COUNT_BITS, COUNT_BITS);
    if (fillBits >= padding.dataBits()) {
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
