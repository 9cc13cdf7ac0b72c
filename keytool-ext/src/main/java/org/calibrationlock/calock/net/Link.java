package org.calibrationlock.calock.net;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A TCP connection as a pair of streams, for one thread. Another thread may watch and close it.
 *
 * <p>The socket does not block, since a blocking one can neither say whether a slow write is still
 * moving, nor notice the other side leave while this one waits for a person.
 */
public final class Link implements Closeable {
  private static final int SMALL_BUFFER_BYTES = 8 << 10;
  private static final int LARGE_BUFFER_BYTES = 256 << 10;

  /**
   * A selector reports room only once much of the socket's buffer is free, so writes also retry.
   */
  private static final int WRITE_RETRY_MILLIS = 200;

  private final SocketChannel channel;
  private final String address;
  private final Selector selector;
  private final SelectionKey key;

  /** What has come and is not yet read. It and {@link #ended} are guarded by this link. */
  private ByteBuffer incoming = ByteBuffer.allocate(SMALL_BUFFER_BYTES).flip();

  private boolean ended;
  private ByteBuffer outgoing = ByteBuffer.allocate(SMALL_BUFFER_BYTES);
  private volatile long lastMovedNanos = System.nanoTime();
  private volatile int awaitedOperation;
  private final AtomicLong sentBytes = new AtomicLong();
  private int bytesToHold;
  private boolean readAhead;

  /** Takes over a connected channel, and closes it on failure. */
  public Link(SocketChannel channel) throws IOException {
    this.channel = channel;
    try {
      address = Addresses.show((InetSocketAddress) channel.getRemoteAddress());
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
      channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
      channel.configureBlocking(false);
      selector = Selector.open();
    } catch (IOException e) {
      channel.close();
      throw e;
    }
    key = channel.register(selector, 0);
  }

  /** Returns the other side's address. */
  public String address() {
    return address;
  }

  /** Returns when a byte last came or went, by {@link System#nanoTime}. */
  public long lastMovedNanos() {
    return lastMovedNanos;
  }

  /** Returns whether a read or a write is waiting for the other side just now. */
  public boolean isWaiting() {
    return awaitedOperation != 0;
  }

  public boolean isWaitingToWrite() {
    return awaitedOperation == SelectionKey.OP_WRITE;
  }

  /** Returns how many bytes the system has accepted for sending. */
  public long sentBytes() {
    return sentBytes.get();
  }

  /** Returns how many of those are known to be still queued on this machine. */
  public long queuedBytes() {
    return ProcNet.SYSTEM.queuedBytes(channel.socket().getLocalPort(), channel.socket().getPort());
  }

  /**
   * Sets whether to read in bulk. If not, reads are small, and the input reports none available.
   */
  public synchronized void setReadAhead(boolean readAhead) {
    this.readAhead = readAhead;
  }

  /** From now on, keeps the last {@code count} bytes written unsent, until more follow. */
  public void holdBack(int count) throws IOException {
    bytesToHold = count;
    sendAllBut(count);
  }

  public int heldBytes() {
    return outgoing.position();
  }

  public void sendHeldByte() throws IOException {
    sendAllBut(heldBytes() - 1);
  }

  /** Takes the buffers for bulk data, which a stranger's connection is not worth. */
  public synchronized void widen() {
    incoming = ByteBuffer.allocateDirect(LARGE_BUFFER_BYTES).put(incoming).flip();
    outgoing = ByteBuffer.allocateDirect(LARGE_BUFFER_BYTES);
  }

  /** Looks past a few unread bytes, which stay to be read, for the end of the connection. */
  public boolean hasOtherSideLeft() {
    try {
      // A read that brings bytes does not also report the end.
      receive();
      return receive() < 0;
    } catch (IOException reset) {
      return true;
    }
  }

  /** Takes what has come, without waiting. Returns how much that was, or -1 at the end. */
  private synchronized int receive() throws IOException {
    int count;
    incoming.compact();
    if (!readAhead) {
      incoming.limit(Math.min(incoming.capacity(), incoming.position() + SMALL_BUFFER_BYTES));
    }
    try {
      count = ended ? -1 : channel.read(incoming);
    } finally {
      incoming.flip();
    }
    ended = count < 0;
    if (count > 0) {
      lastMovedNanos = System.nanoTime();
    }
    return count;
  }

  /** Returns how many bytes can be read at once, or -1 at the end. */
  private synchronized int ready() throws IOException {
    return incoming.hasRemaining() ? incoming.remaining() : receive();
  }

  private synchronized int take(byte[] bytes, int offset, int length) throws IOException {
    int count = Math.min(ready(), length);
    if (count > 0) {
      incoming.get(bytes, offset, count);
    }
    return count;
  }

  private void await(int operation) throws IOException {
    awaitedOperation = operation;
    try {
      key.interestOps(operation);
      selector.select(operation == SelectionKey.OP_WRITE ? WRITE_RETRY_MILLIS : 0);
      selector.selectedKeys().clear();
    } catch (CancelledKeyException | ClosedSelectorException e) {
      throw new ClosedChannelException();
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }

  /** Returns the bytes that come. Closing the stream leaves the link open. */
  public InputStream input() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = length == 0 ? 0 : take(bytes, offset, length);
        while (count == 0 && length > 0) {
          await(SelectionKey.OP_READ);
          count = take(bytes, offset, length);
        }
        awaitedOperation = 0;
        return count;
      }

      @Override
      public int available() throws IOException {
        return readAhead ? Math.max(0, ready()) : 0;
      }
    };
  }

  /** Returns a stream that sends each write at once. Closing it leaves the link open. */
  public OutputStream output() {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
          int count = Math.min(length - done, outgoing.remaining());
          outgoing.put(bytes, offset + done, count);
          done += count;
          sendAllBut(bytesToHold);
        }
      }
    };
  }

  private void sendAllBut(int keptBytes) throws IOException {
    int end = outgoing.position();
    outgoing.position(0).limit(Math.max(0, end - keptBytes));
    while (outgoing.hasRemaining()) {
      int count = channel.write(outgoing);
      if (count > 0) {
        sentBytes.addAndGet(count);
        lastMovedNanos = System.nanoTime();
      } else {
        await(SelectionKey.OP_WRITE);
      }
    }
    awaitedOperation = 0;
    outgoing.limit(end).compact();
  }

  static String reasonOf(Exception e) {
    return Objects.requireNonNullElse(e.getMessage(), "it failed").toLowerCase(Locale.ROOT);
  }

  /** Ends the connection, and with it any read or write that is waiting. */
  @Override
  public void close() throws IOException {
    try (selector) {
      channel.close();
    }
  }
}
