package org.calibrationlock.internal.cipher.wire;

import java.nio.ByteBuffer;

/**
 * One stage, run on one message: a transform that can tell beforehand how much it will write.
 * Making one does no work and draws nothing at random; that starts with its first input.
 */
public interface Stage extends Transform {
  /**
   * Returns the most that {@code inputLength} more bytes can yield.
   *
   * @param last whether to count what {@link #finish} writes after them
   */
  long maxOutput(long inputLength, boolean last);

  /** Like {@link #maxOutput(long, boolean)}, but looks at the input to be exact if it is good. */
  default long maxOutput(ByteBuffer input, boolean last) {
    return maxOutput(input.remaining(), last);
  }

  /** Returns whether {@link #finish} strips a padding, whose length is unknown until then. */
  default boolean stripsPadding() {
    return false;
  }
}
