package org.calibrationlock.calock.live;

import java.io.FilterInputStream;
import java.io.IOException;
import java.time.Duration;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.net.Link;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.console.Progress;

/**
 * The sender's input, read so that both sides can tell a slow pipe from a stalled one.
 *
 * <p>Nothing can be encrypted until a whole chunk has been read, and the protocol has no keep-alive
 * message. So when the input is a pipe, the last bytes of ciphertext are held back, and are sent
 * one at a time while the input trickles. The receiver gets the same bytes in the same order.
 */
final class MonitoredInput extends FilterInputStream {
  private static final int HELD_BYTES = 1024;
  private static final Duration INTERVAL = Duration.ofMillis(500);

  /** The last of the held bytes are sent only as often as the timeout requires. */
  private static final int RESERVE_BYTES = 24;

  private final Session session;
  private final Progress progress;

  MonitoredInput(Source source, Session session, Progress progress) throws IOException {
    super(source);
    this.session = session;
    this.progress = progress;
    session.closeOnAbort(source);
    session.link().holdBack(source.size() < 0 ? HELD_BYTES : 0);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = in.read(bytes, offset, length);
    if (count > 0) {
      session.restartTimeout();
      sendKeepAliveIfDue(session.link());
    } else if (count < 0 && session.phase() == Phase.TRANSFER) {
      session.link().holdBack(0);
      session.enter(Phase.AWAITING_RECEIPT);
      progress.stop();
      Report.note("Waiting for the receipt.");
    }
    return count;
  }

  private void sendKeepAliveIfDue(Link link) throws IOException {
    Duration interval =
        link.unsentBytes() > RESERVE_BYTES ? INTERVAL : session.timeouts().keepAliveInterval();
    if (System.nanoTime() - link.lastActivityNanos() > interval.toNanos()) {
      link.sendAllExcept(Math.max(0, link.unsentBytes() - 1));
    }
  }
}
