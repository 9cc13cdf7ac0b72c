package org.calibrationlock.internal.cipher.wire;

import java.nio.ByteBuffer;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.SignMap;

/** The {@code signs} field: one bit a term, and spare bits that are 0. */
public final class Signs {
  private Signs() {}

  public static boolean hasSpareBitsSet(Level level, byte[] bytes, int offset) {
    return (bytes[offset + level.signBytes() - 1] & level.spareBits()) != 0;
  }

  /** Checks a block of signs from outside. */
  public static void check(Level level, byte[] bytes, int offset) throws BadPaddingException {
    if (hasSpareBitsSet(level, bytes, offset)) {
      throw new BadPaddingException("the spare bits after the last sign of the pass are not 0");
    }
  }

  /** Maps the block of signs at {@code offset} into a heap buffer. */
  public static void write(Level level, SignMap map, byte[] signs, int offset, ByteBuffer output) {
    map.apply(signs, offset, output.array(), Buffers.advance(output, level.signBytes()));
  }
}
