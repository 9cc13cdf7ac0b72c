package org.calibrationlock;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.SecretKey;
import org.calibrationlock.jca.StagePlan;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.wire.Buffers;
import org.calibrationlock.wire.Stage;

/** One stage on one message, outside {@code Cipher}: it owns its key, and faults are I/O errors. */
final class StageRun implements AutoCloseable {
  private final StagePlan plan;
  private final Stage stage;
  private ByteBuffer scratch = ByteBuffer.allocate(0);

  StageRun(SecretKey key, StageSpec spec, Mode mode, byte[] associatedData) throws IOException {
    try {
      plan = new StagePlan(mode, key, spec, new SecureRandom());
      if (associatedData.length > 0) {
        plan.requireAssociatedDataUsed();
        StagePlan.checkAssociatedDataLength(associatedData.length);
      }
    } catch (GeneralSecurityException
        | UnsupportedOperationException
        | IllegalArgumentException e) {
      throw fault(e);
    }
    stage = plan.newStage(associatedData.clone());
  }

  static IOException fault(Exception cause) {
    return new IOException(cause.getMessage(), cause);
  }

  /** Repeats a fault as a new exception, since try-with-resources cannot suppress one in itself. */
  static IOException again(IOException fault) {
    return new IOException(fault.getMessage(), fault.getCause() == null ? fault : fault.getCause());
  }

  Stage stage() {
    return stage;
  }

  /** Returns this run's one buffer, emptied, with room for what the input yields. */
  ByteBuffer bufferFor(ByteBuffer input, boolean last) {
    long size = stage.maxOutput(input, last);
    if (size > scratch.capacity()) {
      Buffers.wipe(scratch);
      scratch = ByteBuffer.allocate(Math.toIntExact(size));
    }
    return scratch.clear();
  }

  /** After a fault, the output still holds what was authenticated before it. */
  void push(ByteBuffer input, boolean last, ByteBuffer output) throws IOException {
    try {
      stage.update(input, output);
      if (last) {
        stage.finish(output);
      }
    } catch (GeneralSecurityException e) {
      throw fault(e);
    }
  }

  /** Wipes the secrets, and leaves the output that is still to be read. */
  void wipeSecrets() {
    stage.wipe();
    plan.wipe();
  }

  @Override
  public void close() {
    wipeSecrets();
    Buffers.wipe(scratch);
  }
}
