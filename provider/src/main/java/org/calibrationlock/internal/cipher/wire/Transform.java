package org.calibrationlock.internal.cipher.wire;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;

/**
 * Turns one stream of bytes into another, as the bytes are pushed in.
 *
 * <p>Both buffers are backed by arrays, and do not overlap. The caller makes sure that the output
 * has room. After a fault, the output's position tells how much good output came before it, and
 * only {@link #wipe} may be called.
 */
public interface Transform {
  /** Consumes all of {@code input}. */
  void update(ByteBuffer input, ByteBuffer output) throws GeneralSecurityException;

  /** Ends the input. */
  void finish(ByteBuffer output) throws GeneralSecurityException;

  /** Overwrites any secret or message that this holds. */
  void wipe();
}
