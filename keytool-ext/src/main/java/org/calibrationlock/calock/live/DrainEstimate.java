package org.calibrationlock.calock.live;

import java.time.Duration;

/**
 * Estimates how long data that has left the sender may need to reach the receiver's output.
 *
 * <p>A tunnel or the receiver's system can buffer megabytes, and the protocol has no message that
 * reports progress. So the sender measures the rate at which the connection takes data while more
 * is waiting, and assumes that those buffers empty at the same rate.
 */
final class DrainEstimate {
  /** About what an SSH tunnel and a receiving socket hold together. */
  private static final long BUFFERED_BYTES = 8 << 20;

  /** A relay adds the buffers of two more sockets. */
  private static final long RELAYED_BUFFERED_BYTES = BUFFERED_BYTES + (10 << 20);

  /** The weight that earlier samples keep at each new one, so that the recent rate counts most. */
  private static final double DECAY = 0.75;

  /** Keeps the wait for a receipt bounded, however slow the connection was. */
  private static final int MAX_TIMEOUTS = 10;

  private final long bufferedBytes;
  private long deliveredBytes;
  private long sampledNanos;
  private boolean backlog;
  private double rateBytes;
  private double rateNanos;

  DrainEstimate(boolean relayed) {
    bufferedBytes = relayed ? RELAYED_BUFFERED_BYTES : BUFFERED_BYTES;
  }

  /**
   * Records how many bytes have left this machine, and whether more are waiting to.
   *
   * @return whether any have left since the last sample
   */
  boolean sample(long nowNanos, long delivered, boolean hasBacklog) {
    long gained = Math.max(0, delivered - deliveredBytes);
    // Without a backlog, the rate is that of the sender's input and not of the connection.
    if (backlog && hasBacklog) {
      rateBytes = rateBytes * DECAY + gained;
      rateNanos = rateNanos * DECAY + (nowNanos - sampledNanos);
    }
    deliveredBytes += gained;
    sampledNanos = nowNanos;
    backlog = hasBacklog;
    return gained > 0;
  }

  /** Returns the time to allow on top of the timeout. A backlog that does not move gets none. */
  Duration extraTime(Duration timeout) {
    if (backlog || rateBytes == 0) {
      return Duration.ZERO;
    }
    double nanos = Math.min(deliveredBytes, bufferedBytes) * rateNanos / rateBytes;
    return Duration.ofNanos((long) Math.min(nanos, (double) MAX_TIMEOUTS * timeout.toNanos()));
  }
}
