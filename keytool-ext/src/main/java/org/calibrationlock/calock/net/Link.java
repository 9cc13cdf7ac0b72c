package org.calibrationlock.calock.net;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.SocketOption;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.calibrationlock.internal.common.BulkInputStream;
import org.calibrationlock.internal.common.BulkOutputStream;

/**
 * A TCP connection as a pair of buffered streams, for one thread. Another thread may watch and
 * close it. Closing either stream leaves the connection open.
 *
 * <p>The socket is non-blocking. A blocking one could not show that a slow write is still moving,
 * or that the other side has disconnected while this side waits for its user.
 */
public final class Link implements Closeable {
  private static final int SMALL_BUFFER_BYTES = 8 << 10;
  private static final int LARGE_BUFFER_BYTES = 256 << 10;

  /** A selector reports room only when much of the socket's buffer is free, so writes retry. */
  private static final int WRITE_RETRY_MILLIS = 200;

  /** Routers forget a silent connection, and one to a relay may be silent for hours. */
  private static final int RELAY_KEEP_ALIVE_SECONDS = 30;

  private final SocketChannel channel;
  private final boolean relayed;
  private final String address;
  private final SelectionKey key;
  private final AtomicLong sentBytes = new AtomicLong();

  /** Received bytes that have not been read yet. Guarded by this link's lock. */
  private ByteBuffer incoming = ByteBuffer.allocate(SMALL_BUFFER_BYTES).flip();

  private ByteBuffer outgoing = ByteBuffer.allocate(SMALL_BUFFER_BYTES);
  private int bytesToHold;
  private volatile boolean readAhead;
  private volatile long lastActivityNanos = System.nanoTime();
  private volatile int awaitedOperation;

  /** Takes ownership of a channel that is connected to the other side, and closes it on failure. */
  public Link(SocketChannel channel) throws IOException {
    this(channel, false);
  }

  Link(SocketChannel channel, boolean relayed) throws IOException {
    this.channel = channel;
    this.relayed = relayed;
    try {
      address = Addresses.show((InetSocketAddress) channel.getRemoteAddress());
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
      channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
      if (relayed) {
        startKeepAliveEarly(channel);
      }
      key = channel.configureBlocking(false).register(Selector.open(), 0);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  /** Finds the option by name, so that calock also runs on a runtime that lacks jdk.net. */
  @SuppressWarnings("unchecked") // ExtendedSocketOptions.TCP_KEEPIDLE takes an Integer.
  private static void startKeepAliveEarly(SocketChannel channel) throws IOException {
    for (SocketOption<?> option : channel.supportedOptions()) {
      if (option.name().equals("TCP_KEEPIDLE")) {
        channel.setOption((SocketOption<Integer>) option, RELAY_KEEP_ALIVE_SECONDS);
      }
    }
  }

  /** Returns whether this connection leads to a relay, which has another one to the other side. */
  public boolean isRelayed() {
    return relayed;
  }

  /** Returns the other side's address, or the relay's. */
  public String address() {
    return address;
  }

  /** Returns when a byte was last sent or received, by {@link System#nanoTime}. */
  public long lastActivityNanos() {
    return lastActivityNanos;
  }

  /** Returns whether a read or a write is blocked on the other side right now. */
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

  /** Returns how many of the sent bytes are known to be still queued on this machine. */
  public long queuedBytes() {
    return ProcNet.SYSTEM.queuedBytes(channel.socket().getLocalPort(), channel.socket().getPort());
  }

  /** Without read-ahead, the socket is read in small steps, and the input has none available. */
  public void setReadAhead(boolean readAhead) {
    this.readAhead = readAhead;
  }

  /** From now on, even a flush leaves the last {@code count} bytes unsent. */
  public void holdBack(int count) throws IOException {
    bytesToHold = count;
    sendAllExcept(count);
  }

  public int unsentBytes() {
    return outgoing.position();
  }

  /**
   * Switches to buffers for bulk data, which would be too costly for every stranger who connects.
   * They are direct, so they replace the copy that the JDK would make of a heap array.
   */
  public synchronized void useLargeBuffers() {
    incoming = ByteBuffer.allocateDirect(LARGE_BUFFER_BYTES).put(incoming).flip();
    outgoing = ByteBuffer.allocateDirect(LARGE_BUFFER_BYTES).put(outgoing.flip());
  }

  /** Checks for the end of the connection without blocking. Unread bytes stay readable. */
  public boolean isClosedByPeer() {
    try {
      // A read that returns bytes does not also report the end, so read twice.
      receive();
      return receive() < 0;
    } catch (IOException reset) {
      return true;
    }
  }

  /** Waits until a read would not block, and returns false if that takes longer than the limit. */
  public boolean awaitInput(Duration limit) throws IOException {
    long startNanos = System.nanoTime();
    try {
      while (readableBytes() == 0) {
        long nanosLeft = limit.toNanos() - (System.nanoTime() - startNanos);
        if (nanosLeft <= 0) {
          return false;
        }
        // Rounds up, since a selector takes 0 for no limit.
        await(SelectionKey.OP_READ, TimeUnit.NANOSECONDS.toMillis(nanosLeft) + 1);
      }
      return true;
    } catch (SocketException reset) {
      return true;
    } finally {
      awaitedOperation = 0;
    }
  }

  /** Reads the socket without blocking. Returns how many bytes came, or -1 at the end. */
  private synchronized int receive() throws IOException {
    incoming.compact();
    if (!readAhead) {
      incoming.limit(Math.min(incoming.capacity(), incoming.position() + SMALL_BUFFER_BYTES));
    }
    try {
      int count = channel.read(incoming);
      if (count > 0) {
        lastActivityNanos = System.nanoTime();
      }
      return count;
    } finally {
      incoming.flip();
    }
  }

  /** Returns how many bytes can be read without blocking, or -1 at the end. */
  private synchronized int readableBytes() throws IOException {
    return incoming.hasRemaining() ? incoming.remaining() : receive();
  }

  private synchronized int readNow(byte[] bytes, int offset, int length) throws IOException {
    int count = Math.min(readableBytes(), length);
    if (count > 0) {
      incoming.get(bytes, offset, count);
    }
    return count;
  }

  /** Sends what has been written, except for its last {@code keptBytes}. */
  public void sendAllExcept(int keptBytes) throws IOException {
    int end = outgoing.position();
    outgoing.position(0).limit(Math.max(0, end - keptBytes));
    while (outgoing.hasRemaining()) {
      int count = channel.write(outgoing);
      if (count > 0) {
        sentBytes.addAndGet(count);
        lastActivityNanos = System.nanoTime();
      } else {
        await(SelectionKey.OP_WRITE, WRITE_RETRY_MILLIS);
      }
    }
    awaitedOperation = 0;
    outgoing.limit(end).compact();
  }

  private void await(int operation, long timeoutMillis) throws IOException {
    awaitedOperation = operation;
    try {
      key.interestOps(operation).selector().select(timeoutMillis);
      key.selector().selectedKeys().clear();
    } catch (CancelledKeyException | ClosedSelectorException e) {
      throw new ClosedChannelException();
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }

  public InputStream input() {
    return new BulkInputStream() {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = 0;
        while (length > 0 && (count = readNow(bytes, offset, length)) == 0) {
          await(SelectionKey.OP_READ, 0);
        }
        awaitedOperation = 0;
        return count;
      }

      @Override
      public int available() throws IOException {
        return readAhead ? Math.max(0, readableBytes()) : 0;
      }
    };
  }

  public OutputStream output() {
    return new BulkOutputStream() {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
          int count = Math.min(length - done, outgoing.remaining());
          outgoing.put(bytes, offset + done, count);
          done += count;
          if (!outgoing.hasRemaining()) {
            flush();
          }
        }
      }

      @Override
      public void flush() throws IOException {
        sendAllExcept(bytesToHold);
      }
    };
  }

  /** Closes the connection, which also ends any blocked read or write. */
  @Override
  public void close() throws IOException {
    try (channel) {
      key.selector().close();
    }
  }
}
