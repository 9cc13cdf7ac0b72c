package org.calibrationlock.calock.live;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.calibrationlock.calock.net.Link;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.live.LiveException;
import org.jspecify.annotations.Nullable;

/**
 * One connection and its current {@link Phase}. A timer aborts the session when the phase times
 * out, or when the other side disconnects while this side is waiting for its user or its input.
 */
final class Session implements AutoCloseable {
  private static final int CHECK_MILLIS = 100;
  private static final int SAMPLES_PER_TIMEOUT = 8;
  private static final Duration RECEIPT_DELIVERY_TIME = Duration.ofSeconds(5);
  private static final ScheduledThreadPoolExecutor TIMER =
      new ScheduledThreadPoolExecutor(1, task -> daemonThread("timer", task));

  private final Link link;
  private final Role role;
  private final Timeouts timeouts;
  private final Future<?> checks;
  private final DrainEstimate drain;
  private Phase phase = Phase.GREETING;
  private volatile long timeoutStartNanos = System.nanoTime();
  private long lastSampleNanos = timeoutStartNanos;
  private @Nullable Closeable blockingResource;
  private @Nullable Failure abortReason;

  static {
    TIMER.setRemoveOnCancelPolicy(true);
  }

  Session(Link link, Role role, Timeouts timeouts) {
    this.link = link;
    this.role = role;
    this.timeouts = timeouts;
    drain = new DrainEstimate(link.isRelayed());
    checks =
        TIMER.scheduleWithFixedDelay(
            this::check, CHECK_MILLIS, CHECK_MILLIS, TimeUnit.MILLISECONDS);
  }

  static Thread daemonThread(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  Link link() {
    return link;
  }

  Timeouts timeouts() {
    return timeouts;
  }

  synchronized Phase phase() {
    return phase;
  }

  synchronized void enter(Phase next) {
    phase = next;
    blockingResource = null;
    restartTimeout();
  }

  /** Call this for any progress that the connection itself does not show. */
  void restartTimeout() {
    timeoutStartNanos = System.nanoTime();
  }

  /** Registers a pipe or prompt that this phase may block on, so that an abort can unblock it. */
  synchronized void closeOnAbort(Closeable resource) {
    blockingResource = resource;
    if (isAborted()) {
      closeResources();
    }
  }

  private synchronized void check() {
    Duration timeout = timeouts.of(phase);
    boolean notReading = phase == Phase.ASKING || (phase == Phase.TRANSFER && role == Role.SENDER);
    if (notReading && link.isClosedByPeer()) {
      abort(phase.disconnected(role, link.isRelayed()));
    } else if (!timeout.isZero() && hasTimedOut(timeout)) {
      abort(phase.timedOut(role, timeout, link.isWaiting(), link.isRelayed()));
    }
  }

  private boolean hasTimedOut(Duration timeout) {
    long now = System.nanoTime();
    if (phase != Phase.TRANSFER && phase != Phase.AWAITING_RECEIPT) {
      return now - timeoutStartNanos > timeout.toNanos();
    }
    if (role == Role.SENDER && now - lastSampleNanos > timeout.toNanos() / SAMPLES_PER_TIMEOUT) {
      sampleSendQueue(now);
    }
    long idleNanos = Math.min(now - timeoutStartNanos, now - link.lastActivityNanos());
    Duration extra = phase == Phase.TRANSFER ? Duration.ZERO : drain.extraTime(timeout);
    return idleNanos - timeout.toNanos() > extra.toNanos();
  }

  /** The system accepts megabytes at once, so its send queue emptying is progress too. */
  private void sampleSendQueue(long now) {
    lastSampleNanos = now;
    long sent = link.sentBytes();
    long queued = link.queuedBytes();
    if (drain.sample(now, sent - queued, queued > 0 || link.isWaitingToWrite())) {
      restartTimeout();
    }
  }

  /**
   * Call this after sending the receipt. A relay may drop what it still holds when either side
   * closes, so this waits briefly for the sender, who closes on reading the receipt.
   */
  void awaitReceiptDelivery() throws IOException {
    if (link.isRelayed()) {
      link.awaitInput(RECEIPT_DELIVERY_TIME);
    }
  }

  /** Closes the connection from any thread. {@link #failureFor} reports the first reason given. */
  synchronized void abort(Failure reason) {
    if (!isAborted()) {
      abortReason = reason;
      closeResources();
    }
  }

  synchronized boolean isAborted() {
    return abortReason != null;
  }

  /** Turns an exception from the exchange into the failure that the user should see. */
  synchronized Failure failureFor(IOException thrown) {
    if (abortReason != null) {
      return abortReason;
    }
    if (thrown instanceof Failure local) {
      return local;
    }
    return thrown instanceof LiveException live && live.reason() == LiveException.Reason.INVALID
        ? phase.invalidData(role, String.valueOf(thrown.getMessage()), link.isRelayed())
        : phase.disconnected(role, link.isRelayed());
  }

  private void closeResources() {
    Closeable resource = blockingResource;
    try (resource) {
      link.close();
    } catch (IOException e) {
      Report.warn("the connection with " + link.address() + " did not close: " + e.getMessage());
    }
  }

  @Override
  public synchronized void close() {
    checks.cancel(false);
    blockingResource = null;
    closeResources();
  }
}
