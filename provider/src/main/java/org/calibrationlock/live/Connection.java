package org.calibrationlock.live;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.wire.Buffers;

/** Frames on a pair of streams. It never reads past the frame that it is asked for. */
final class Connection implements Closeable {
  /** A frame up to this size leaves in one write with its length, and so in few packets. */
  private static final int JOINED_BYTES = 2 * Box.SEALED_CHUNK_BYTES;

  private final InputStream input;
  private final OutputStream unbuffered;
  private final OutputStream output;

  Connection(InputStream input, OutputStream output) {
    // A FileInputStream's own readNBytes(int) would seek. The inherited one also takes memory only
    // as bytes come.
    this.input = new DataInputStream(Objects.requireNonNull(input, "input"));
    this.unbuffered = Objects.requireNonNull(output, "output");
    this.output = new BufferedOutputStream(output, JOINED_BYTES);
  }

  /** Sends one frame at once. */
  void send(byte[] value) throws IOException {
    write(value, 0, value.length);
    output.flush();
  }

  private void write(byte[] bytes, int offset, int length) throws IOException {
    output.write(ByteBuffer.allocate(Integer.BYTES).putInt(length).array());
    output.write(bytes, offset, length);
  }

  /** Receives a frame whose size is known. */
  byte[] receive(Frame frame, int sizeBytes) throws IOException {
    requireLength(frame, receiveLength(frame), sizeBytes);
    return receivePart(frame, sizeBytes);
  }

  int receiveLength(Frame frame) throws IOException {
    long length =
        Integer.toUnsignedLong(ByteBuffer.wrap(receivePart(frame, Integer.BYTES)).getInt());
    if (length > Frame.MAX_BYTES) {
      throw LiveException.invalid(
          frame + " claims " + length + " bytes, and a frame has at most " + Frame.MAX_BYTES);
    }
    return (int) length;
  }

  byte[] receivePart(Frame frame, int sizeBytes) throws IOException {
    byte[] part = input.readNBytes(sizeBytes);
    if (part.length < sizeBytes) {
      throw LiveException.closed(frame);
    }
    return part;
  }

  static void requireLength(Frame frame, int found, int expected) throws LiveException {
    if (found != expected) {
      throw LiveException.invalid(frame + " has " + found + " bytes, and must have " + expected);
    }
  }

  /** Returns a stream that cuts the box into frames. The empty one after them is the caller's. */
  OutputStream boxOutput() {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int left = length; left > 0; left -= Frame.MAX_BYTES) {
          Connection.this.write(bytes, offset + length - left, Math.min(left, Frame.MAX_BYTES));
        }
      }

      @Override
      public void flush() throws IOException {
        output.flush();
      }
    };
  }

  /** Returns a stream of the box, which ends at the empty frame. */
  InputStream boxInput() {
    return new BoxInput();
  }

  private final class BoxInput extends InputStream {
    private int leftInFrame;
    private boolean ended;

    @Override
    public int read() throws IOException {
      byte[] one = Buffers.read(this, 1);
      return one.length == 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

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

    /** Between frames, the next one's size is not known, but a read of so much will not wait. */
    @Override
    public int available() throws IOException {
      int ready = ended ? 0 : input.available();
      return leftInFrame > 0 ? Math.min(ready, leftInFrame) : Math.max(0, ready - Integer.BYTES);
    }
  }

  /** Closes both streams after a failure, which stays the one that is reported. */
  void abandon(Throwable failure) {
    try {
      close();
    } catch (IOException e) {
      if (!e.equals(failure)) {
        failure.addSuppressed(e);
      }
    }
  }

  /** Drops what is still buffered, since a flush could wait on a side that has stalled. */
  @Override
  public void close() throws IOException {
    try (input) {
      unbuffered.close();
    }
  }
}
