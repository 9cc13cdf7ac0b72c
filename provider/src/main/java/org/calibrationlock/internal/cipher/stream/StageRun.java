package org.calibrationlock.internal.cipher.stream;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.cipher.plan.Plan;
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

/**
 * Runs one stage on one message without {@code Cipher}, and reports failures as I/O exceptions. It
 * holds a copy of the key, which closing it, or the stream or channel made from it, wipes.
 */
public final class StageRun implements AutoCloseable {
  private final Plan plan;
  private final StageTransform stage;
  private ByteBuffer outputBuffer = ByteBuffer.allocate(0);

  /** A null spec means one-key encryption in the compact format, as in {@code Cipher}. */
  public StageRun(SecretKey key, @Nullable StageSpec spec, Mode mode, byte[] associatedData)
      throws IOException {
    this(planOf(key, spec, mode), associatedData);
  }

  /** Takes ownership of the plan. */
  public StageRun(Plan plan, byte[] associatedData) throws IOException {
    this.plan = plan;
    try {
      if (associatedData.length > 0) {
        plan.requireAssociatedDataUsed();
        Plan.checkAssociatedDataLength(associatedData.length);
      }
    } catch (UnsupportedOperationException | IllegalArgumentException e) {
      plan.wipe();
      throw StreamErrors.wrap(e);
    }
    stage = plan.newStage(associatedData.clone());
  }

  private static Plan planOf(SecretKey key, @Nullable StageSpec spec, Mode mode)
      throws IOException {
    try {
      return new StagePlan(mode, key, spec, new SecureRandom(), null);
    } catch (GeneralSecurityException e) {
      throw StreamErrors.wrap(e);
    }
  }

  /** Returns a stream that reads the source and yields the stage's output. */
  public InputStream input(InputStream source) {
    return new StageInputStream(source, this);
  }

  /** Returns a stream that takes the stage's input and writes its output to the sink. */
  public OutputStream output(OutputStream sink) {
    return new StageOutputStream(sink, this);
  }

  /** Returns a channel on the decrypted message. The stage must be one that decrypts a box. */
  public SeekableByteChannel channel(SeekableByteChannel source) throws IOException {
    try {
      return new DecryptingChannel(source, this, (BoxStage) stage);
    } catch (Throwable e) {
      close();
      throw e;
    }
  }

  /** Runs the stage on all of the source, flushes the sink, and closes this run but no stream. */
  public void transferAndClose(InputStream source, OutputStream sink) throws IOException {
    try (this) {
      StreamErrors.requireUninterrupted();
      if (stage instanceof BoxStage box) {
        ParallelChunks.run(source, sink, box.runUpToChunks(source, sink));
      } else {
        transferSequentially(source, new StageOutputStream(sink, this));
      }
    } catch (GeneralSecurityException | SpentKeyException e) {
      throw StreamErrors.wrap(e);
    }
  }

  private static void transferSequentially(InputStream source, StageOutputStream output)
      throws IOException {
    try (Secret buffer = new Secret(new byte[4 * Box.CHUNK_BYTES])) {
      byte[] bytes = buffer.bytes();
      for (int count = 0; count >= 0; count = source.read(bytes, 0, bytes.length)) {
        StreamErrors.requireUninterrupted();
        output.write(bytes, 0, count);
        if (count > 0 && ParallelChunks.readyBytes(source) == 0) {
          output.flush();
        }
      }
    }
    output.finish();
  }

  StageTransform stage() {
    return stage;
  }

  /** Returns the reusable output buffer, cleared and large enough for this input. */
  ByteBuffer outputBufferFor(ByteBuffer input, boolean last) {
    long size = stage.maxOutput(input, last);
    if (size > outputBuffer.capacity()) {
      Buffers.wipe(outputBuffer);
      outputBuffer = ByteBuffer.allocate(Math.toIntExact(size));
    }
    return outputBuffer.clear();
  }

  /** Feeds input to the stage. If this throws, the output holds what was authenticated so far. */
  void process(ByteBuffer input, boolean last, ByteBuffer output) throws IOException {
    try {
      stage.update(input, output);
      if (last) {
        stage.finish(output);
      }
    } catch (GeneralSecurityException | SpentKeyException e) {
      throw StreamErrors.wrap(e);
    }
  }

  /** Wipes the keys, but not the output buffer, which may not have been read yet. */
  void wipeSecrets() {
    stage.wipe();
    plan.wipe();
  }

  @Override
  public void close() {
    wipeSecrets();
    Buffers.wipe(outputBuffer);
  }
}
