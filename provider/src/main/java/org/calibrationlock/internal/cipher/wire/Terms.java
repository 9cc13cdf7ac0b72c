package org.calibrationlock.internal.cipher.wire;

import java.nio.ByteBuffer;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Primary;

/** The {@code terms} field: three points a term, of one byte up to level 8 and two above. */
public final class Terms {
  private Terms() {}

  public static int length(Level level) {
    return level.terms() * (isWide(level) ? 6 : 3);
  }

  private static boolean isWide(Level level) {
    return level.points() > 0xFF;
  }

  /** Reads received terms, and checks that they form a calibration. */
  public static Primary read(Level level, byte[] bytes, int offset) throws BadPaddingException {
    try {
      return isWide(level)
          ? Primary.of(
              level, i -> (bytes[offset + 2 * i] & 0xFF) << 8 | (bytes[offset + 2 * i + 1] & 0xFF))
          : Primary.of(level, i -> bytes[offset + i] & 0xFF);
    } catch (IllegalArgumentException e) {
      throw new BadPaddingException("the pass is damaged: " + e.getMessage());
    }
  }

  /** Writes terms to a heap buffer. */
  public static void write(Primary terms, ByteBuffer output) {
    byte[] bytes = output.array();
    int at = Buffers.advance(output, length(terms.level()));
    boolean wide = isWide(terms.level());
    int count = terms.level().terms();
    for (int term = 0; term < count; term++) {
      at = writePoint(terms.a(term), wide, bytes, at);
      at = writePoint(terms.b(term), wide, bytes, at);
      at = writePoint(terms.c(term), wide, bytes, at);
    }
  }

  /** Returns the offset after the point. */
  private static int writePoint(int point, boolean wide, byte[] bytes, int at) {
    if (wide) {
      bytes[at++] = (byte) (point >> 8);
    }
    bytes[at] = (byte) point;
    return at + 1;
  }
}
