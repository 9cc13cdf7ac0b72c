package org.calibrationlock.internal.cipher.jca;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import javax.crypto.BadPaddingException;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.ShortBufferException;
import org.calibrationlock.internal.cipher.plan.Plan;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.cipher.wire.StageTransform;
import org.jspecify.annotations.Nullable;

/**
 * The state of a {@code Cipher} from one {@code init} to the next, which may span many messages. It
 * keeps {@code Cipher}'s rules: a short output buffer consumes no input, an error in {@code update}
 * is thrown by {@code doFinal}, and {@code doFinal} starts a new message.
 */
final class CipherSession {
  private final Plan plan;
  private final ByteArrayOutputStream associatedData = new ByteArrayOutputStream(0);
  private @Nullable StageTransform stage;

  /** An error that {@code update} could not throw. */
  private @Nullable GeneralSecurityException pendingError;

  CipherSession(Plan plan) {
    this.plan = plan;
  }

  Plan plan() {
    return plan;
  }

  void addAssociatedData(ByteBuffer data) {
    plan.requireAssociatedDataUsed();
    if (stage != null) {
      throw new IllegalStateException("associated data must come before the first byte of data");
    }
    Plan.checkAssociatedDataLength((long) associatedData.size() + data.remaining());
    byte[] bytes = new byte[data.remaining()];
    data.get(bytes);
    associatedData.writeBytes(bytes);
  }

  long maxOutput(int inputLength) {
    return stageForSizing().maxOutput(inputLength, true);
  }

  /** Returns a buffer with room for what this input yields. */
  ByteBuffer allocateOutput(ByteBuffer input, boolean last) {
    long size = outputSize(input, last);
    if (size > Plan.MAX_ARRAY_BYTES) {
      throw new ProviderException("the output would be " + size + " bytes, too many for one array");
    }
    return ByteBuffer.allocate((int) size);
  }

  private long outputSize(ByteBuffer input, boolean last) {
    return pendingError == null ? stageForSizing().maxOutput(input, last) : 0;
  }

  /** Returns a throwaway stage if none has begun, because associated data may still follow. */
  private StageTransform stageForSizing() {
    return stage == null ? plan.newStage(new byte[0]) : stage;
  }

  /** Throws, before anything is consumed, if the output is certain not to fit. */
  void requireRoom(ByteBuffer input, boolean last, int room) throws ShortBufferException {
    if (outputSize(input, last && !stageForSizing().stripsPadding()) > room) {
      throw shortBuffer(room, outputSize(input, last));
    }
  }

  private static ShortBufferException shortBuffer(int room, long needed) {
    return new ShortBufferException(
        "the output has room for " + room + " bytes, and needs " + needed);
  }

  /** Processes input. The output must have passed {@link #requireRoom}. */
  void update(ByteBuffer input, ByteBuffer output) {
    if (pendingError != null || !input.hasRemaining()) {
      return;
    }
    StageTransform running = beginOnce();
    try {
      running.update(input, output);
    } catch (GeneralSecurityException e) {
      pendingError = e;
      running.wipe();
    }
  }

  /** Ends the message. The output must be array-backed, with room for the largest result. */
  void finish(ByteBuffer input, ByteBuffer output)
      throws IllegalBlockSizeException, BadPaddingException {
    try {
      update(input, output);
      if (pendingError != null) {
        throw pendingError;
      }
      beginOnce().finish(output);
    } catch (IllegalBlockSizeException | BadPaddingException e) {
      throw e;
    } catch (GeneralSecurityException e) {
      throw new ProviderException("a key that init accepted has failed", e);
    } finally {
      reset();
    }
  }

  /** Like {@link #finish}, for any output that has passed {@link #requireRoom}. */
  void finishIntoAnyBuffer(ByteBuffer input, ByteBuffer output)
      throws ShortBufferException, IllegalBlockSizeException, BadPaddingException {
    if (output.hasArray() && outputSize(input, true) <= output.remaining()) {
      finish(input, output);
      return;
    }
    ByteBuffer result = allocateOutput(input, true);
    finish(input.duplicate(), result);
    if (result.flip().remaining() > output.remaining()) {
      // The size was unknown until the padding was stripped. Keep the result for the retry.
      stage = new ShortBufferRetry(input.duplicate(), result);
      throw shortBuffer(output.remaining(), result.remaining());
    }
    Buffers.drain(result, output);
  }

  private StageTransform beginOnce() {
    if (stage == null) {
      stage = plan.newStage(associatedData.toByteArray());
    }
    return stage;
  }

  private void reset() {
    if (stage != null) {
      stage.wipe();
    }
    stage = null;
    pendingError = null;
    associatedData.reset();
  }

  void wipe() {
    reset();
    plan.wipe();
  }
}
