package org.calibrationlock.internal.cipher.stream;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.common.BulkOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a stage's input and writes its output to a sink. The monitor is never held while writing to
 * the sink, so another thread can end a blocked write by closing this stream.
 */
final class StageOutputStream extends BulkOutputStream {
  /**
   * A multiple of the chunk size, so that a large write is encrypted without being copied first.
   */
  private static final int SLICE_BYTES = 4 * Box.CHUNK_BYTES;

  private final OutputStream sink;
  private final StageRun run;
  private @Nullable IOException failure;
  private boolean writing;
  private boolean closed;

  StageOutputStream(OutputStream sink, StageRun run) {
    this.sink = Objects.requireNonNull(sink, "sink");
    this.run = run;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    beginWrite();
    try {
      for (int left = length; left > 0; left -= SLICE_BYTES) {
        process(ByteBuffer.wrap(bytes, offset + length - left, Math.min(left, SLICE_BYTES)), false);
        requireUsable();
      }
    } catch (Throwable e) {
      // Remember any failure, or close() would finish a valid message with bytes missing.
      fail(e);
      throw e;
    } finally {
      endWrite();
    }
  }

  private synchronized void beginWrite() throws IOException {
    requireUsable();
    if (writing) {
      throw new IOException("another thread is writing to this stream");
    }
    writing = true;
  }

  /** If the stream was closed during this write, close() has left it to wipe the keys. */
  private synchronized void endWrite() {
    writing = false;
    if (closed || failure != null) {
      run.close();
    }
  }

  private void process(ByteBuffer input, boolean last) throws IOException {
    ByteBuffer output = run.outputBufferFor(input, last);
    try {
      run.process(input, last, output);
    } finally {
      if (output.position() > 0) {
        sink.write(output.array(), 0, output.position());
      }
    }
  }

  /**
   * Flushes the sink. An incomplete chunk stays buffered until it is full or the stream is closed.
   */
  @Override
  public void flush() throws IOException {
    synchronized (this) {
      requireNoFailure();
      if (closed) {
        return;
      }
    }
    try {
      sink.flush();
    } catch (Throwable e) {
      fail(e);
      throw e;
    }
  }

  /** Ends the message, and leaves the sink open. */
  void finish() throws IOException {
    requireNoFailure();
    process(ByteBuffer.allocate(0), true);
    sink.flush();
  }

  @Override
  public void close() throws IOException {
    boolean duringWrite;
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      duringWrite = writing;
    }
    try (sink) {
      if (duringWrite) {
        throw new IOException("the stream was closed during a write, so its message has no end");
      }
      try (run) {
        finish();
      }
    }
  }

  private synchronized void fail(Throwable cause) {
    if (failure == null) {
      failure = StreamErrors.asIoException(cause);
    }
  }

  private synchronized void requireUsable() throws IOException {
    requireNoFailure();
    if (closed) {
      throw StreamErrors.closed();
    }
  }

  private synchronized void requireNoFailure() throws IOException {
    if (failure != null) {
      throw StreamErrors.copyOf(failure);
    }
  }
}
