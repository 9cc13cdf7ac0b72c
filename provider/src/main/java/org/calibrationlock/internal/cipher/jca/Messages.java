package org.calibrationlock.internal.cipher.jca;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import javax.crypto.BadPaddingException;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.ShortBufferException;
import org.calibrationlock.internal.cipher.plan.StagePlan;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.cipher.wire.Stage;
import org.jspecify.annotations.Nullable;

/**
 * The messages of one {@code init}, one after another, under the rules of {@code Cipher}: a short
 * buffer changes nothing, a fault waits for {@code doFinal}, and {@code doFinal} starts afresh.
 */
final class Messages {
  private final StagePlan plan;
  private final ByteArrayOutputStream associatedData = new ByteArrayOutputStream(0);
  private @Nullable Stage stage;
  private @Nullable GeneralSecurityException fault;

  Messages(StagePlan plan) {
    this.plan = plan;
  }

  StagePlan plan() {
    return plan;
  }

  void addAssociatedData(ByteBuffer data) {
    plan.requireAssociatedDataUsed();
    if (stage != null) {
      throw new IllegalStateException("associated data must come before the first byte of data");
    }
    StagePlan.checkAssociatedDataLength((long) associatedData.size() + data.remaining());
    byte[] bytes = new byte[data.remaining()];
    data.get(bytes);
    associatedData.writeBytes(bytes);
  }

  long maxOutput(int inputLength) {
    return measure().maxOutput(inputLength, true);
  }

  /** Returns a buffer with room for what this input yields. */
  ByteBuffer allocate(ByteBuffer input, boolean last) {
    long size = outputSize(input, last);
    if (size > Integer.MAX_VALUE - 8) {
      throw new ProviderException("the output would be " + size + " bytes, too many for one array");
    }
    return ByteBuffer.allocate((int) size);
  }

  private long outputSize(ByteBuffer input, boolean last) {
    return fault == null ? measure().maxOutput(input, last) : 0;
  }

  /** Asking for a size must not begin the message, as associated data may still follow. */
  private Stage measure() {
    return stage == null ? plan.newStage(new byte[0]) : stage;
  }

  /** Throws, before anything is consumed, if the output is certain not to fit. */
  void requireRoom(ByteBuffer input, boolean last, int room) throws ShortBufferException {
    if (outputSize(input, last && !measure().stripsPadding()) > room) {
      throw shortBuffer(room, outputSize(input, last));
    }
  }

  private static ShortBufferException shortBuffer(int room, long needed) {
    return new ShortBufferException(
        "the output has room for " + room + " bytes, and needs " + needed);
  }

  /** Runs input into a buffer that has passed {@link #requireRoom}. */
  void update(ByteBuffer input, ByteBuffer output) {
    if (fault != null || !input.hasRemaining()) {
      return;
    }
    Stage running = begin();
    try {
      running.update(input, output);
    } catch (GeneralSecurityException e) {
      fault = e;
      running.wipe();
    }
  }

  /** Ends the message in a buffer that has room for the most that it can yield. */
  void finish(ByteBuffer input, ByteBuffer output)
      throws IllegalBlockSizeException, BadPaddingException {
    try {
      update(input, output);
      if (fault != null) {
        throw fault;
      }
      begin().finish(output);
    } catch (IllegalBlockSizeException | BadPaddingException e) {
      throw e;
    } catch (GeneralSecurityException e) {
      throw new ProviderException("a key that init accepted has failed", e);
    } finally {
      reset();
    }
  }

  /** Ends the message in any buffer that has passed {@link #requireRoom}. */
  void finishInto(ByteBuffer input, ByteBuffer output)
      throws ShortBufferException, IllegalBlockSizeException, BadPaddingException {
    if (output.hasArray() && outputSize(input, true) <= output.remaining()) {
      finish(input, output);
      return;
    }
    ByteBuffer result = allocate(input, true);
    finish(input.duplicate(), result);
    if (result.flip().remaining() > output.remaining()) {
      // Only the padding, now stripped, could tell that the room is too little.
      stage = new Replay(input.duplicate(), result);
      throw shortBuffer(output.remaining(), result.remaining());
    }
    Buffers.drain(result, output);
  }

  private Stage begin() {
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
    fault = null;
    associatedData.reset();
  }

  void wipe() {
    reset();
    plan.wipe();
  }
}
