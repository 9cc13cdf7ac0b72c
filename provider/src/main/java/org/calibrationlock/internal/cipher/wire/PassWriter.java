package org.calibrationlock.internal.cipher.wire;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import org.jspecify.annotations.Nullable;

/** Stage 1 of either mode: writes the start of a pass, and then the message in its new form. */
public abstract class PassWriter implements Stage {
  private @Nullable Transform body;
  private long messageLength;

  /** Writes what stands before the message, and returns the transform for the message. */
  protected abstract Transform begin(ByteBuffer output) throws GeneralSecurityException;

  /** Returns the size of the whole output after so much of the message. */
  protected abstract long totalOutput(long messageBytes, boolean last);

  @Override
  public final long maxOutput(long inputLength, boolean last) {
    long written = body == null ? 0 : totalOutput(messageLength, false);
    return totalOutput(messageLength + inputLength, last) - written;
  }

  @Override
  public final void update(ByteBuffer input, ByteBuffer output) throws GeneralSecurityException {
    messageLength += input.remaining();
    body(output).update(input, output);
  }

  @Override
  public final void finish(ByteBuffer output) throws GeneralSecurityException {
    body(output).finish(output);
  }

  private Transform body(ByteBuffer output) throws GeneralSecurityException {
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
