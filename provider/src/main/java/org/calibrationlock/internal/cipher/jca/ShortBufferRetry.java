package org.calibrationlock.internal.cipher.jca;

import java.nio.ByteBuffer;
import javax.crypto.BadPaddingException;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.cipher.wire.StageTransform;

/**
 * Replaces a stage that finished, but whose result did not fit the caller's buffer. After a {@code
 * ShortBufferException} the caller may repeat {@code doFinal} with the same input, and then gets
 * that result.
 */
final class ShortBufferRetry implements StageTransform {
  private final ByteBuffer expected;
  private final ByteBuffer result;

  ShortBufferRetry(ByteBuffer consumed, ByteBuffer result) {
    this.expected = ByteBuffer.allocate(consumed.remaining()).put(consumed).flip();
    this.result = result;
  }

  @Override
  public long maxOutput(long inputLength, boolean last) {
    return last ? result.remaining() : 0;
  }

  @Override
  public void update(ByteBuffer input, ByteBuffer output) throws BadPaddingException {
    int length = input.remaining();
    if (length > expected.remaining()
        || !expected.slice(expected.position(), length).equals(input)) {
      throw inputDiffers();
    }
    Buffers.advance(expected, length);
    Buffers.advance(input, length);
  }

  @Override
  public void finish(ByteBuffer output) throws BadPaddingException {
    if (expected.hasRemaining()) {
      throw inputDiffers();
    }
    output.put(result);
  }

  private static BadPaddingException inputDiffers() {
    return new BadPaddingException(
        "the input differs from that of the call that was short of room");
  }

  @Override
  public void wipe() {
    Buffers.wipe(result);
  }
}
