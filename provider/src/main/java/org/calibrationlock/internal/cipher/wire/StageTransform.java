package org.calibrationlock.internal.cipher.wire;

import java.nio.ByteBuffer;

/**
 * Runs one stage on one message, and can tell beforehand how much it will write. Creating one does
 * no work and uses no randomness, so an instance may be created only to ask for a size.
 */
public interface StageTransform extends Transform {
  /**
   * Returns an upper bound on the output for {@code inputLength} more bytes of input.
   *
   * @param last whether to include what {@link #finish} then writes
   */
  long maxOutput(long inputLength, boolean last);

  /** Like {@link #maxOutput(long, boolean)}, but reads a pass's header for a tighter bound. */
  default long maxOutput(ByteBuffer input, boolean last) {
    return maxOutput(input.remaining(), last);
  }

  /** Returns whether {@link #finish} strips a padding, whose length is unknown until then. */
  default boolean stripsPadding() {
    return false;
  }
}
