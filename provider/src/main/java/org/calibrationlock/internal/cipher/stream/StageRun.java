package org.calibrationlock.internal.cipher.stream;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.cipher.plan.StagePlan;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.sealed.BoxStage;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.cipher.wire.StageTransform;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.internal.common.SpentKeyException;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** One stage on one message, outside {@code Cipher}: it owns its key, and faults are I/O errors. */
public final class StageRun implements AutoCloseable {
  private final StagePlan plan;
  private final StageTransform stage;
  private ByteBuffer scratch = ByteBuffer.allocate(0);

  /** A null spec locks as {@code Cipher} does with none. */
  public StageRun(SecretKey key, @Nullable StageSpec spec, Mode mode, byte[] associatedData)
      throws IOException {
    try {
      plan = new StagePlan(mode, key, spec, new SecureRandom(), null);
      if (associatedData.length > 0) {
        plan.requireAssociatedDataUsed();
        StagePlan.checkAssociatedDataLength(associatedData.length);
      }
    } catch (GeneralSecurityException
        | UnsupportedOperationException
        | IllegalArgumentException e) {
      throw Faults.of(e);
    }
    stage = plan.newStage(associatedData.clone());
  }

  /** Returns a stream of the stage's output, which takes over this run. */
  public InputStream input(InputStream source) {
    return new StageInputStream(source, this);
  }

  /** Returns a stream that takes the stage's input, and takes over this run. */
  public OutputStream output(OutputStream sink) {
    return new StageOutputStream(sink, this);
  }

  /** Returns a channel on the message that this stage opens, which takes over this run. */
  public SeekableByteChannel channel(SeekableByteChannel source) throws IOException {
    try {
      return new BoxChannel(source, this, (BoxStage) stage);
    } catch (Throwable e) {
      close();
      throw e;
    }
  }

  /** Runs the stage on all of {@code source}, and flushes {@code sink}. */
  public void transfer(InputStream source, OutputStream sink) throws IOException {
    Faults.requireUninterrupted();
    if (stage instanceof BoxStage box) {
      try {
        ParallelChunks.run(source, sink, box.runUpToChunks(source, sink));
      } catch (GeneralSecurityException | SpentKeyException e) {
        throw Faults.of(e);
      }
    } else {
      transferInTurn(source, new StageOutputStream(sink, this));
    }
  }

  private static void transferInTurn(InputStream source, StageOutputStream output)
      throws IOException {
    try (Secret buffer = new Secret(new byte[4 * Box.CHUNK_BYTES])) {
      byte[] bytes = buffer.bytes();
      for (int count = 0; count >= 0; count = source.read(bytes, 0, bytes.length)) {
        Faults.requireUninterrupted();
        output.write(bytes, 0, count);
        if (count > 0 && Sources.readyBytes(source) == 0) {
          output.flush();
        }
      }
    }
    output.finish();
  }

  StageTransform stage() {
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
    } catch (GeneralSecurityException | SpentKeyException e) {
      throw Faults.of(e);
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
