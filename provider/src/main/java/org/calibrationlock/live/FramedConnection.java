package org.calibrationlock.live;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.calibrationlock.internal.common.BulkInputStream;
import org.calibrationlock.internal.common.BulkOutputStream;

/**
 * Sends and receives frames, each a 32-bit length and a value, on a pair of streams. It has no
 * buffer of its own, and never reads past the frame that it is asked for.
 */
final class FramedConnection implements Closeable {
  private final InputStream input;
  private final OutputStream output;

  FramedConnection(InputStream input, OutputStream output) {
    // Wrapped for InputStream's own readNBytes(int), which allocates only as bytes arrive.
    // FileInputStream's version seeks, and so fails on a pipe.
    this.input = new DataInputStream(Objects.requireNonNull(input, "input"));
    this.output = Objects.requireNonNull(output, "output");
  }

  /** Sends a frame in a single write, so that a bare socket does not delay its second part. */
  void send(byte[] value) throws IOException {
    output.write(
        ByteBuffer.allocate(Integer.BYTES + value.length).putInt(value.length).put(value).array());
    output.flush();
  }

  /** Receives a frame that must have exactly this size. */
  byte[] receive(Frame frame, int sizeBytes) throws IOException {
    frame.requireLength(receiveLength(frame), sizeBytes);
    return receiveBytes(frame, sizeBytes);
  }

  int receiveLength(Frame frame) throws IOException {
    long length =
        Integer.toUnsignedLong(ByteBuffer.wrap(receiveBytes(frame, Integer.BYTES)).getInt());
    if (length > Frame.MAX_BYTES) {
      throw LiveException.invalid(
          frame + " claims " + length + " bytes, and a frame has at most " + Frame.MAX_BYTES);
    }
    return (int) length;
  }

  byte[] receiveBytes(Frame frame, int count) throws IOException {
    byte[] bytes = input.readNBytes(count);
    if (bytes.length < count) {
      throw LiveException.closed(frame);
    }
    return bytes;
  }

  /** Returns a stream that sends the box as frames. The caller sends the final, empty frame. */
  OutputStream boxOutput() {
    return new BulkOutputStream() {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int left = length; left > 0; left -= Frame.MAX_BYTES) {
          int count = Math.min(left, Frame.MAX_BYTES);
          output.write(ByteBuffer.allocate(Integer.BYTES).putInt(count).array());
          output.write(bytes, offset + length - left, count);
        }
      }

      @Override
      public void flush() throws IOException {
        output.flush();
      }
    };
  }

  /** Returns a stream that joins the frames of the box, and ends at the empty frame. */
  InputStream boxInput() {
    return new BulkInputStream() {
      private int leftInFrame;
      private boolean ended;

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        if (length == 0) {
          return 0;
        }
        if (leftInFrame == 0 && !ended) {
          leftInFrame = receiveLength(Frame.BOX);
          ended = leftInFrame == 0;
        }
        if (ended) {
          return -1;
        }
        int count = input.read(bytes, offset, Math.min(length, leftInFrame));
        if (count < 0) {
          throw LiveException.closed(Frame.BOX);
        }
        leftInFrame -= count;
        return count;
      }

      /** Between frames this may overestimate, but a read will still not block. */
      @Override
      public int available() throws IOException {
        int ready = ended ? 0 : input.available();
        return leftInFrame > 0 ? Math.min(ready, leftInFrame) : Math.max(0, ready - Integer.BYTES);
      }
    };
  }

  /** Closes both streams. An error in closing is suppressed, so that it cannot hide the failure. */
  void closeAfter(Throwable failure) {
    try {
      close();
    } catch (IOException e) {
      if (!e.equals(failure)) {
        failure.addSuppressed(e);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (input) {
      output.close();
    }
  }
}
