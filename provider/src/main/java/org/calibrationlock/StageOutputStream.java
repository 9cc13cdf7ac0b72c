package org.calibrationlock;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.calibrationlock.crypto.Box;
import org.jspecify.annotations.Nullable;

/** Runs a stage on what is written, and writes its output to another stream. */
final class StageOutputStream extends OutputStream {
  /** Whole chunks, so that a large write is sealed straight from the caller's array. */
  private static final int SLICE_BYTES = 4 * Box.CHUNK_BYTES;

  private final OutputStream sink;
  private final StageRun run;
  private @Nullable IOException fault;
  private boolean pushing;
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
    requireUsable();
    for (int left = length; left > 0; left -= SLICE_BYTES) {
      push(ByteBuffer.wrap(bytes, offset + length - left, Math.min(left, SLICE_BYTES)), false);
    }
  }

  private void push(ByteBuffer input, boolean last) throws IOException {
    // Whatever ends this call early, a later close must not seal a message with a hole in it.
    pushing = true;
    ByteBuffer output = run.bufferFor(input, last);
    try {
      try {
        run.push(input, last, output);
      } finally {
        if (output.position() > 0) {
          sink.write(output.array(), 0, output.position());
        }
      }
      pushing = false;
    } catch (IOException e) {
      fault = e;
      run.close();
      throw e;
    }
  }

  /** Flushes the sink. A chunk that is not yet full stays here until it is, or until the close. */
  @Override
  public void flush() throws IOException {
    requireUnfailed();
    if (!closed) {
      try {
        sink.flush();
      } catch (IOException e) {
        fault = e;
        throw e;
      }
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
    if (!closed) {
      closed = true;
      try (sink;
          run) {
        finish();
      }
    }
  }

  private void requireUsable() throws IOException {
    requireUnfailed();
    if (closed) {
      throw new IOException("the stream is closed");
    }
  }

  private void requireUnfailed() throws IOException {
    if (fault != null) {
      throw StageRun.again(fault);
    }
    if (pushing) {
      throw new IOException("an earlier write failed");
    }
  }
}
