package org.calibrationlock.internal.cipher.wire;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import org.jspecify.annotations.Nullable;

/**
 * The base of every stage whose input is a message. It writes the start of a pass 1, and then
 * streams the message through a transform from the subclass.
 */
public abstract class PassWriter implements StageTransform {
  private @Nullable Transform body;
  private long messageLength;

  /** Writes what stands before the message, and returns the transform for the message. */
  protected abstract Transform begin(ByteBuffer output) throws GeneralSecurityException;

  /** Returns the size of all output so far, once {@code messageBytes} have been read. */
  protected abstract long totalOutput(long messageBytes, boolean last);

  @Override
  public final long maxOutput(long inputLength, boolean last) {
    long written = body == null ? 0 : totalOutput(messageLength, false);
    return totalOutput(messageLength + inputLength, last) - written;
  }

  @Override
  public final void update(ByteBuffer input, ByteBuffer output) throws GeneralSecurityException {
    messageLength += input.remaining();
    beginOnce(output).update(input, output);
  }

  @Override
  public final void finish(ByteBuffer output) throws GeneralSecurityException {
    beginOnce(output).finish(output);
  }

  private Transform beginOnce(ByteBuffer output) throws GeneralSecurityException {
    if (body == null) {
      body = begin(output);
    }
    return body;
  }

  @Override
  public final void wipe() {
    if (body != null) {
      body.wipe();
    }
  }
}
