package org.calibrationlock.internal.armor.mail;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** A stream that is made from another in small steps, and holds nothing back from a slow source. */
abstract class Decoder extends InputStream {
  /** The room that each step has, and the input that it can usually look at without a wait. */
  private static final int STEP_BYTES = 128;

  final Cursor input;
  private final ByteBuffer decoded = ByteBuffer.allocate(8 << 10).limit(0);
  private boolean ended;

  Decoder(Cursor input) {
    this.input = input;
  }

  /** Takes some input and writes what it stands for, or returns false at the end. */
  abstract boolean step(ByteBuffer output) throws IOException;

  private boolean hasMore() throws IOException {
    while (!decoded.hasRemaining() && !ended) {
      decoded.clear();
      do {
        ended = !step(decoded);
      } while (!ended && decoded.remaining() >= STEP_BYTES && input.available() >= STEP_BYTES);
      decoded.flip();
    }
    return decoded.hasRemaining();
  }

  @Override
  public final int read() throws IOException {
    return hasMore() ? Byte.toUnsignedInt(decoded.get()) : -1;
  }

  @Override
  public final int read(byte[] bytes, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!hasMore()) {
      return -1;
    }
    int count = Math.min(length, decoded.remaining());
    decoded.get(bytes, offset, count);
    return count;
  }
}
