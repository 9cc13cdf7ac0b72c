package org.calibrationlock.internal.cipher.wire;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;

/**
 * Turns one stream of bytes into another, piece by piece, in the manner of a {@code Cipher}.
 *
 * <p>Both buffers are backed by arrays, and do not overlap. The caller makes sure that the output
 * has room. After an exception, the output's position is at the end of the valid output, and only
 * {@link #wipe} may be called.
 */
public interface Transform {
  /** Consumes all of {@code input}. */
  void update(ByteBuffer input, ByteBuffer output) throws GeneralSecurityException;

  /** Ends the input. Only a transform that buffers and checks nothing may keep the default. */
  default void finish(ByteBuffer output) throws GeneralSecurityException {}

  /** Overwrites any secret or message that this holds. */
  default void wipe() {}
}
