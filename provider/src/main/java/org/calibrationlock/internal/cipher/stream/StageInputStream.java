package org.calibrationlock.internal.cipher.stream;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import javax.crypto.AEADBadTagException;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.sealed.BoxStage;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.jspecify.annotations.Nullable;

/**
 * Reads the output of a stage whose input is another stream. Its lock is never held while the
 * source is read, so that another thread can end a blocked read by closing it.
 */
final class StageInputStream extends InputStream {
  private final InputStream source;
  private final StageRun run;
  private final ByteBuffer input = ByteBuffer.allocate(4 * Box.SEALED_CHUNK_BYTES);
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private @Nullable IOException fault;
  private boolean reading;
  private boolean lastChunkOpened;
  private boolean ended;
  private boolean closed;

  StageInputStream(InputStream source, StageRun run) {
    this.source = Objects.requireNonNull(source, "source");
    this.run = run;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer target = ByteBuffer.wrap(bytes, offset, length);
    while (target.position() == offset && !takeReady(target)) {
      advance(input.capacity(), target);
    }
    return target.position() == offset && length > 0 ? -1 : target.position() - offset;
  }

  /** Returns false if the source must be read first. */
  private synchronized boolean takeReady(ByteBuffer target) throws IOException {
    requireOpen();
    if (ready.hasRemaining()) {
      Buffers.fill(target, ready);
      return true;
    }
    if (fault != null) {
      throw fault;
    }
    if (reading) {
      throw new IOException("another thread is reading this stream");
    }
    reading = !ended && target.hasRemaining();
    return !reading;
  }

  /** Reads once from the source, for the thread that has set {@link #reading}. */
  private void advance(int wanted, ByteBuffer target) throws IOException {
    try {
      push(source.read(input.array(), 0, wanted), target);
    } catch (Throwable e) {
      fail(Faults.toKeep(e));
      throw e;
    }
  }

  /** The output goes straight to the target if it fits there. */
  private synchronized void push(int count, ByteBuffer target) throws IOException {
    requireOpen();
    reading = false;
    ended = count < 0;
    if (lastChunkOpened) {
      if (count > 0) {
        fail(
            Faults.of(
                new AEADBadTagException("the box was added to: bytes follow its last chunk")));
      }
      return;
    }
    input.position(0).limit(Math.max(count, 0));
    boolean fits = run.stage().maxOutput(input, ended) <= target.remaining();
    ByteBuffer output = fits ? target : run.bufferFor(input, ended);
    try {
      run.push(input, ended, output);
    } catch (IOException e) {
      // Kept until the authentic bytes before it have been read.
      fail(e);
    }
    if (!fits) {
      ready = output.flip();
    }
    if (ended) {
      run.wipeSecrets();
    }
  }

  private synchronized void fail(IOException cause) {
    fault = cause;
    reading = false;
    ended = true;
    run.wipeSecrets();
    Buffers.wipe(input);
  }

  /**
   * Works through what the source has ready. A reader such as {@code GZIPInputStream} takes 0 for
   * the end of a file, and would else drop the rest without a word.
   */
  @Override
  public int available() throws IOException {
    while (beginLookAhead()) {
      int waiting = Math.min(sourceAvailable(), input.capacity());
      if (waiting <= 0) {
        peekLastChunk();
        break;
      }
      advance(waiting, ByteBuffer.allocate(0));
    }
    synchronized (this) {
      // A read of a failed stream does not block either, and must not be passed over.
      return fault == null || ready.hasRemaining() ? ready.remaining() : 1;
    }
  }

  private synchronized boolean beginLookAhead() throws IOException {
    requireOpen();
    if (ready.hasRemaining() || ended || reading) {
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
      fail(Faults.toKeep(e));
      throw e;
    }
  }

  /** Only a read can find the end of the source, and that might block. A tag can tell it too. */
  private synchronized void peekLastChunk() throws IOException {
    reading = false;
    requireOpen();
    if (!lastChunkOpened && run.stage() instanceof BoxStage box) {
      ready = run.bufferFor(input.limit(0), true);
      lastChunkOpened = box.peekLastChunk(ready);
      ready.flip();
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
      throw Faults.closed();
    }
  }
}
