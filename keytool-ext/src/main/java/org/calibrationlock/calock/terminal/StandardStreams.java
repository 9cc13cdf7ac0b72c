package org.calibrationlock.calock.terminal;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.locks.LockSupport;
import org.calibrationlock.internal.common.BulkInputStream;
import org.calibrationlock.internal.common.BulkOutputStream;

/**
 * Standard input, output and error, as streams that block even if the parent process left the
 * descriptors non-blocking. The JDK's own streams fail in that case, without saying how much they
 * wrote. A channel transfers 0 bytes instead, so these streams use one and try again.
 */
public final class StandardStreams {
  private static final long FIRST_PAUSE_NANOS = 20_000;
  private static final long LONGEST_PAUSE_NANOS = 20_000_000;

  private StandardStreams() {}

  public static InputStream input() throws Failure {
    Descriptors.requireOpen(Descriptors.INPUT);
    return reading(new FileInputStream(FileDescriptor.in));
  }

  /** Wraps a pipe or device for blocking reads. Closing it ends a read in another thread. */
  public static InputStream reading(FileInputStream file) {
    return new BlockingInput(file);
  }

  public static OutputStream output() throws Failure {
    Descriptors.requireOpen(Descriptors.OUTPUT);
    return writing(new FileOutputStream(FileDescriptor.out));
  }

  /** Wraps a pipe or device for blocking writes. Closing it ends a write in another thread. */
  public static OutputStream writing(FileOutputStream file) {
    return new BlockingOutput(file.getChannel());
  }

  /**
   * Returns a stream for {@code System.err}. It discards everything if descriptor 2 was closed at
   * the start, since a data file may later be opened under that number.
   */
  public static PrintStream error() {
    return new PrintStream(
        Descriptors.isClosed(Descriptors.ERROR)
            ? OutputStream.nullOutputStream()
            : writing(new FileOutputStream(FileDescriptor.err)),
        true,
        Report.errorCharset());
  }

  /** Sleeps, since Java cannot poll a file descriptor, and returns the length of the next pause. */
  private static long pause(long nanos) {
    LockSupport.parkNanos(nanos);
    return Math.min(2 * nanos, LONGEST_PAUSE_NANOS);
  }

  private static final class BlockingInput extends BulkInputStream {
    private final FileInputStream file;
    private final FileChannel channel;

    BlockingInput(FileInputStream file) {
      this.file = file;
      this.channel = file.getChannel();
    }

    @Override
    public int available() throws IOException {
      return file.available();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
      int read = channel.read(buffer);
      for (long nanos = FIRST_PAUSE_NANOS; read == 0 && length > 0; read = channel.read(buffer)) {
        nanos = pause(nanos);
      }
      return read;
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }

  private static final class BlockingOutput extends BulkOutputStream {
    private final FileChannel channel;

    BlockingOutput(FileChannel channel) {
      this.channel = channel;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
      long nanos = FIRST_PAUSE_NANOS;
      while (buffer.hasRemaining()) {
        nanos = channel.write(buffer) > 0 ? FIRST_PAUSE_NANOS : pause(nanos);
      }
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }
}
