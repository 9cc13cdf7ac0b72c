package org.calibrationlock.internal.cipher.stream;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import javax.crypto.AEADBadTagException;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.sealed.BoxStage;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.common.BulkInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a source and yields a stage's output. The monitor is never held while reading the source,
 * so another thread can end a blocked read by closing this stream.
 */
final class StageInputStream extends BulkInputStream {
  private final InputStream source;
  private final StageRun run;
  private final ByteBuffer input = ByteBuffer.allocate(4 * Box.SEALED_CHUNK_BYTES);
  private ByteBuffer buffered = ByteBuffer.allocate(0);
  private @Nullable IOException failure;
  private boolean reading;
  private boolean lastChunkOpened;
  private boolean finished;
  private boolean closed;

  StageInputStream(InputStream source, StageRun run) {
    this.source = Objects.requireNonNull(source, "source");
    this.run = run;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer target = ByteBuffer.wrap(bytes, offset, length);
    while (target.position() == offset && !copyBufferedOutput(target)) {
      readSource(input.capacity(), target);
    }
    return target.position() == offset && length > 0 ? -1 : target.position() - offset;
  }

  /**
   * Copies buffered output to the target. Returns false, and sets {@link #reading}, if the caller
   * must read the source first.
   */
  private synchronized boolean copyBufferedOutput(ByteBuffer target) throws IOException {
    requireOpen();
    if (buffered.hasRemaining()) {
      Buffers.fill(target, buffered);
      return true;
    }
    if (failure != null) {
      throw failure;
    }
    if (reading) {
      throw new IOException("another thread is reading this stream");
    }
    reading = !finished && target.hasRemaining();
    return !reading;
  }

  /** Reads the source once and processes the bytes. The caller must have set {@link #reading}. */
  private void readSource(int wanted, ByteBuffer target) throws IOException {
    try {
      process(source.read(input.array(), 0, wanted), target);
    } catch (Throwable e) {
      fail(StreamErrors.asIoException(e));
      throw e;
    }
  }

  /** Processes bytes just read. The output goes to the target if it fits, or else is buffered. */
  private synchronized void process(int count, ByteBuffer target) throws IOException {
    requireOpen();
    reading = false;
    finished = count < 0;
    if (lastChunkOpened) {
      if (count > 0) {
        fail(
            StreamErrors.wrap(
                new AEADBadTagException(
                    "the encrypted data was added to: bytes follow its last chunk")));
      }
      return;
    }
    input.position(0).limit(Math.max(count, 0));
    boolean fits = run.stage().maxOutput(input, finished) <= target.remaining();
    ByteBuffer output = fits ? target : run.outputBufferFor(input, finished);
    try {
      run.process(input, finished, output);
    } catch (IOException e) {
      // Thrown later, once the caller has read the authentic bytes that precede it.
      fail(e);
    }
    if (!fits) {
      buffered = output.flip();
    }
    if (finished) {
      run.wipeSecrets();
    }
  }

  private synchronized void fail(IOException cause) {
    failure = cause;
    reading = false;
    finished = true;
    run.wipeSecrets();
    Buffers.wipe(input);
  }

  /**
   * Processes what the source has ready, so as not to return 0 while output remains. {@code
   * GZIPInputStream} treats 0 as the end of the file, and would silently drop the rest.
   */
  @Override
  public int available() throws IOException {
    while (beginLookAhead()) {
      int waiting = Math.min(sourceAvailable(), input.capacity());
      if (waiting <= 0) {
        peekLastChunk();
        break;
      }
      readSource(waiting, ByteBuffer.allocate(0));
    }
    synchronized (this) {
      // After a failure, return 1 so that the caller reads again and gets the exception.
      return failure == null || buffered.hasRemaining() ? buffered.remaining() : 1;
    }
  }

  private synchronized boolean beginLookAhead() throws IOException {
    requireOpen();
    if (buffered.hasRemaining() || finished || reading) {
      return false;
    }
    reading = true;
    return true;
  }

  private int sourceAvailable() {
    try {
      return source.available();
    } catch (IOException cannotTell) {
      return 0;
    } catch (Throwable e) {
      fail(StreamErrors.asIoException(e));
      throw e;
    }
  }

  /**
   * Tries to decrypt the buffered bytes as the final chunk. A valid tag proves that the message
   * ends here, without a read of the source that might block.
   */
  private synchronized void peekLastChunk() throws IOException {
    reading = false;
    requireOpen();
    if (!lastChunkOpened && run.stage() instanceof BoxStage box) {
      buffered = run.outputBufferFor(input.limit(0), true);
      lastChunkOpened = box.peekLastChunk(buffered);
      buffered.flip();
      if (lastChunkOpened) {
        run.wipeSecrets();
      }
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      run.close();
      Buffers.wipe(input);
    }
    source.close();
  }

  private void requireOpen() throws IOException {
    if (closed) {
      throw StreamErrors.closed();
    }
  }
}
