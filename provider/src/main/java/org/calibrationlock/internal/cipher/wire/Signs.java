package org.calibrationlock.internal.cipher.wire;

import java.nio.ByteBuffer;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.SignMap;

/** The {@code signs} field: one bit for each term, padded with zeros to whole bytes. */
public final class Signs {
  private Signs() {}

  public static boolean hasSpareBitsSet(Level level, byte[] bytes, int offset) {
    return (bytes[offset + level.signBytes() - 1] & level.spareBits()) != 0;
  }

  /** Checks the padding bits of a received block of signs. */
  public static void check(Level level, byte[] bytes, int offset) throws BadPaddingException {
    if (hasSpareBitsSet(level, bytes, offset)) {
      throw new BadPaddingException(
          "the pass is damaged: the spare bits after its last sign are not 0");
    }
  }

  /** Applies {@code map} to the block of signs at {@code offset}, and writes the result. */
  public static void write(Level level, SignMap map, byte[] signs, int offset, ByteBuffer output) {
    map.apply(signs, offset, output.array(), Buffers.advance(output, level.signBytes()));
  }
}
