package org.calibrationlock.internal.cipher.stream;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.jspecify.annotations.Nullable;

/**
 * Runs a stage on what is written, and writes its output to another stream. Its lock is never held
 * while the sink is written, so that another thread can end a blocked write by closing it.
 */
final class StageOutputStream extends OutputStream {
  /** Whole chunks, so that a large write is sealed straight from the caller's array. */
  private static final int SLICE_BYTES = 4 * Box.CHUNK_BYTES;

  private final OutputStream sink;
  private final StageRun run;
  private @Nullable IOException fault;
  private boolean writing;
  private boolean closed;

  StageOutputStream(OutputStream sink, StageRun run) {
    this.sink = Objects.requireNonNull(sink, "sink");
    this.run = run;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    beginWrite();
    try {
      for (int left = length; left > 0; left -= SLICE_BYTES) {
        push(ByteBuffer.wrap(bytes, offset + length - left, Math.min(left, SLICE_BYTES)), false);
        requireUsable();
      }
    } catch (Throwable e) {
      // Whatever ends this call early, a later close must not seal a message with a hole in it.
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

  /** A close leaves the wiping to a write that it has cut off. */
  private synchronized void endWrite() {
    writing = false;
    if (closed || fault != null) {
      run.close();
    }
  }

  private void push(ByteBuffer input, boolean last) throws IOException {
    ByteBuffer output = run.bufferFor(input, last);
    try {
      run.push(input, last, output);
    } finally {
      if (output.position() > 0) {
        sink.write(output.array(), 0, output.position());
      }
    }
  }

  /** Flushes the sink. A chunk that is not yet full stays here until it is, or until the close. */
  @Override
  public void flush() throws IOException {
    synchronized (this) {
      requireUnfailed();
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
    requireUnfailed();
    push(ByteBuffer.allocate(0), true);
    sink.flush();
  }

  @Override
  public void close() throws IOException {
    boolean cutsOffWrite;
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      cutsOffWrite = writing;
    }
    try (sink) {
      if (cutsOffWrite) {
        throw new IOException("the stream was closed during a write, so its message has no end");
      }
      try (run) {
        finish();
      }
    }
  }

  private synchronized void fail(Throwable cause) {
    if (fault == null) {
      fault = Faults.toKeep(cause);
    }
  }

  private synchronized void requireUsable() throws IOException {
    requireUnfailed();
    if (closed) {
      throw Faults.closed();
    }
  }

  private synchronized void requireUnfailed() throws IOException {
    if (fault != null) {
      throw Faults.again(fault);
    }
  }
}
