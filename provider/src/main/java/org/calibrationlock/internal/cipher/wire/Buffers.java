package org.calibrationlock.internal.cipher.wire;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Helpers for array-backed buffers, which are what a {@link Transform} reads and writes. */
public final class Buffers {
  private Buffers() {}

  /** Skips {@code count} bytes, and returns where they start in the buffer's array. */
  public static int advance(ByteBuffer buffer, int count) {
    int start = buffer.position();
    buffer.position(start + count);
    return buffer.arrayOffset() + start;
  }

  /** Moves as many bytes as fit, and returns whether {@code target} is then full. */
  public static boolean fill(ByteBuffer target, ByteBuffer source) {
    int count = Math.min(target.remaining(), source.remaining());
    target.put(source.array(), advance(source, count), count);
    return !target.hasRemaining();
  }

  /** Moves the remaining bytes of {@code scratch} to any buffer, and wipes {@code scratch}. */
  public static void drain(ByteBuffer scratch, ByteBuffer target) {
    target.put(scratch);
    wipe(scratch);
  }

  /** Returns a copy of the bytes before the buffer's position. */
  public static byte[] written(ByteBuffer buffer) {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  /**
   * Reads {@code count} bytes, or all that is left. {@code FileInputStream.readNBytes(int)} would
   * seek, and so fail on a pipe.
   */
  public static byte[] read(InputStream input, int count) throws IOException {
    return readOn(new byte[0], input, count);
  }

  /** Returns {@code start} and what follows it in the input, up to {@code count} bytes in all. */
  public static byte[] readOn(byte[] start, InputStream input, int count) throws IOException {
    byte[] bytes = Arrays.copyOf(start, count);
    int length = start.length + input.readNBytes(bytes, start.length, count - start.length);
    return length == count ? bytes : Arrays.copyOf(bytes, length);
  }

  public static void wipe(ByteBuffer buffer) {
    Arrays.fill(buffer.array(), (byte) 0);
  }
}
