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
      throw new BadPaddingException(e.getMessage());
    }
  }

  /** Writes terms to a heap buffer. */
  public static void write(Primary terms, ByteBuffer output) {
    int start = Buffers.advance(output, length(terms.level()));
    if (isWide(terms.level())) {
      writeWide(terms, output.array(), start);
    } else {
      writeNarrow(terms, output.array(), start);
    }
  }

  private static void writeNarrow(Primary terms, byte[] bytes, int start) {
    int end = start + length(terms.level());
    for (int at = start, term = 0; at < end; at += 3, term++) {
      bytes[at] = (byte) terms.a(term);
      bytes[at + 1] = (byte) terms.b(term);
      bytes[at + 2] = (byte) terms.c(term);
    }
  }

  private static void writeWide(Primary terms, byte[] bytes, int start) {
    ByteBuffer points = ByteBuffer.wrap(bytes);
    int count = terms.level().terms();
    for (int term = 0; term < count; term++) {
      int at = start + 6 * term;
      points.putShort(at, (short) terms.a(term));
      points.putShort(at + 2, (short) terms.b(term));
      points.putShort(at + 4, (short) terms.c(term));
    }
  }
}
