package org.calibrationlock.internal.armor.mail;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Base class for a stream that decodes another in small steps. It returns what it has decoded
 * rather than wait for a slow source.
 */
abstract class DecodingStream implements ByteSource {
  /** A step may write this many bytes, and seldom looks further ahead than this. */
  private static final int STEP_BYTES = 128;

  final Lookahead input;
  private final ByteBuffer decoded = ByteBuffer.allocate(8 << 10).limit(0);
  private boolean ended;

  DecodingStream(Lookahead input) {
    this.input = input;
  }

  /** Consumes a little input and writes its decoded form. Returns false at the end. */
  abstract boolean decodeNext(ByteBuffer output) throws IOException;

  private boolean fillBuffer() throws IOException {
    while (!decoded.hasRemaining() && !ended) {
      decoded.clear();
      do {
        ended = !decodeNext(decoded);
      } while (!ended && decoded.remaining() >= STEP_BYTES && input.available() >= STEP_BYTES);
      decoded.flip();
    }
    return decoded.hasRemaining();
  }

  @Override
  public final int read(byte[] bytes, int offset, int length) throws IOException {
    if (!fillBuffer()) {
      return -1;
    }
    int count = Math.min(length, decoded.remaining());
    decoded.get(bytes, offset, count);
    return count;
  }
}
