package org.calibrationlock.testing;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;

/** Streams that behave as badly as their contracts allow. */
public final class Streams {
  private Streams() {}

  /** Returns each read's bytes in pieces of 1 to {@code most}. */
  public static InputStream shortReads(byte[] bytes, int most, long seed) {
    Random random = new Random(seed);
    return new FilterInputStream(new ByteArrayInputStream(bytes)) {
      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        return super.read(target, offset, Math.min(length, 1 + random.nextInt(most)));
      }
    };
  }

  /** Returns {@code length} copies of a byte. */
  public static InputStream repeating(int value, long length) {
    return new InputStream() {
      private long left = length;

      @Override
      public int read() {
        return left-- > 0 ? value : -1;
      }

      @Override
      public int read(byte[] target, int offset, int wanted) {
        int count = (int) Math.max(0, Math.min(wanted, left));
        Arrays.fill(target, offset, offset + count, (byte) value);
        left -= count;
        return count == 0 && wanted > 0 ? -1 : count;
      }
    };
  }

  /** Throws anything, declared or not, as Kotlin and Scala code may. */
  @SuppressWarnings({"unchecked", "DoNotCallSuggester"})
  public static <T extends Throwable> void raise(Throwable thrown) throws T {
    throw (T) thrown;
  }

  /** Gives {@code length} zeros, throws once, and then claims to have ended. */
  public static InputStream failingAfter(int length, Throwable thrown) {
    return new ByteArrayInputStream(new byte[length]) {
      private boolean failed;

      @Override
      public synchronized int read(byte[] target, int offset, int wanted) {
        if (available() == 0 && !failed) {
          failed = true;
          raise(thrown);
        }
        return super.read(target, offset, wanted);
      }
    };
  }

  /** Takes {@code capacity} bytes, and then fails as a full disk does. */
  public static OutputStream fullAfter(long capacity) {
    return refusingAfter(capacity, new IOException("No space left on device"));
  }

  /** Takes {@code capacity} bytes, and then throws. */
  public static OutputStream refusingAfter(long capacity, Throwable thrown) {
    return new OutputStream() {
      private long written;

      @Override
      public void write(int b) throws IOException {
        write(new byte[1], 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        written += length;
        if (written > capacity) {
          raise(thrown);
        }
      }
    };
  }
}
