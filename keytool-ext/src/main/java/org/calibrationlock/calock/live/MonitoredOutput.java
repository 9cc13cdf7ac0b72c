package org.calibrationlock.calock.live;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The receiver's output, written so that both sides can tell a slow pipe from a stalled one.
 *
 * <p>A write to a pipe returns only when all of it is taken, so this writes in slices, and each
 * counts as progress. The sender sees progress only when this side reads from the connection, so
 * this side reads ahead of its output only while the output is fast.
 */
final class MonitoredOutput extends FilterOutputStream {
  private static final long FAST_BYTES_PER_SECOND = 4 << 20;
  private static final long SECOND_NANOS = Duration.ofSeconds(1).toNanos();

  /** A pipe frees room one page at a time. */
  private static final int SLOW_SLICE_BYTES = 4 << 10;

  private final int fastSliceBytes;
  private final Session session;
  private final AtomicLong bytesWritten = new AtomicLong();
  private boolean fast;
  private long periodStartBytes;
  private long periodStartNanos = System.nanoTime();

  MonitoredOutput(OutputStream output, Session session) {
    super(output);
    this.session = session;
    // Large writes cost less, but one must still finish in time if a fast pipe suddenly slows down.
    boolean shortTimeout = session.timeouts().keepAliveInterval().toSeconds() < 60;
    fastSliceBytes = shortTimeout ? 64 << 10 : 1 << 20;
  }

  long bytesWritten() {
    return bytesWritten.get();
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int slice = Math.min(length - done, fast ? fastSliceBytes : SLOW_SLICE_BYTES);
      out.write(bytes, offset + done, slice);
      done += slice;
      recordProgress(slice);
    }
  }

  private void recordProgress(int bytes) {
    long total = bytesWritten.addAndGet(bytes);
    session.restartTimeout();
    long now = System.nanoTime();
    boolean withinSecond = now - periodStartNanos < SECOND_NANOS;
    if (!withinSecond || total - periodStartBytes >= FAST_BYTES_PER_SECOND) {
      fast = withinSecond;
      session.link().setReadAhead(fast);
      periodStartBytes = total;
      periodStartNanos = now;
    }
  }
}
