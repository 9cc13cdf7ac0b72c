package org.calibrationlock.calock.live;

import java.io.FilterInputStream;
import java.io.IOException;
import java.time.Duration;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.net.Link;

/**
 * The sender's input, read so that both sides can tell a slow pipe from a stalled one.
 *
 * <p>Nothing can be encrypted until a whole chunk has been read, and the protocol has no keep-alive
 * message. So when the input is a pipe, the last bytes of ciphertext are held back, and are sent
 * one at a time while the input trickles. The receiver gets the same bytes in the same order.
 */
final class MonitoredInput extends FilterInputStream {
  private static final int HELD_BYTES = 1024;

  /** The last of the held bytes are sent only as often as the timeout requires. */
  private static final int RESERVE_BYTES = 24;

  private static final Duration INTERVAL = Duration.ofMillis(500);

  private final Call call;
  private final Duration reserveInterval;
  private final Runnable atEnd;

  MonitoredInput(Source source, Call call, Runnable atEnd) throws IOException {
    super(source);
    this.call = call;
    this.atEnd = atEnd;
    reserveInterval = call.patience().keepAliveInterval();
    if (source.size() < 0) {
      call.link().holdBack(HELD_BYTES);
    }
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = in.read(bytes, offset, length);
    if (count > 0) {
      call.recordProgress();
      keepAlive(call.link());
    } else if (count < 0 && call.step() == Step.TRANSFER) {
      call.link().holdBack(0);
      call.enter(Step.AWAITING_RECEIPT);
      atEnd.run();
    }
    return count;
  }

  private void keepAlive(Link link) throws IOException {
    Duration interval = link.heldBytes() > RESERVE_BYTES ? INTERVAL : reserveInterval;
    if (link.heldBytes() > 0 && System.nanoTime() - link.lastMovedNanos() > interval.toNanos()) {
      link.sendHeldByte();
    }
  }
}
