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
 * One connection, and the step that it has reached. A timer cuts it once that step is overdue, or
 * once the other side has left while this one waits for its user or its input.
 */
final class Call implements AutoCloseable {
  private static final int CHECK_MILLIS = 100;
  private static final int SAMPLES_PER_TIMEOUT = 8;
  private static final ScheduledThreadPoolExecutor TIMER =
      new ScheduledThreadPoolExecutor(1, task -> daemon("timer", task));

  private final Link link;
  private final Role role;
  private final Patience patience;
  private final Future<?> checks;
  private Step step = Step.GREETING;
  private long stepBeganNanos = System.nanoTime();
  private volatile long lastProgressNanos = stepBeganNanos;
  private long lastSampleNanos = stepBeganNanos;
  private final DrainEstimate drain = new DrainEstimate();
  private @Nullable Closeable localWait;
  private @Nullable Failure cutFor;

  static {
    TIMER.setRemoveOnCancelPolicy(true);
  }

  Call(Link link, Role role, Patience patience) {
    this.link = link;
    this.role = role;
    this.patience = patience;
    checks =
        TIMER.scheduleWithFixedDelay(
            this::check, CHECK_MILLIS, CHECK_MILLIS, TimeUnit.MILLISECONDS);
  }

  static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  Link link() {
    return link;
  }

  Patience patience() {
    return patience;
  }

  /** Restarts the stall timeout, for progress that the connection does not show. */
  void recordProgress() {
    lastProgressNanos = System.nanoTime();
  }

  synchronized Step step() {
    return step;
  }

  synchronized void enter(Step next) {
    step = next;
    stepBeganNanos = System.nanoTime();
    localWait = null;
  }

  /** Names what else this step may be waiting on, which a cut then closes too. */
  synchronized void waitsOn(Closeable local) {
    localWait = local;
    if (cutFor != null) {
      closeAll();
    }
  }

  private synchronized void check() {
    Duration limit = patience.at(step);
    boolean notReading = step == Step.ASKING || (step == Step.TRANSFER && role == Role.SENDER);
    if (notReading && link.hasOtherSideLeft()) {
      cut(step.closed(role));
    } else if (!limit.isZero() && isOverdue(limit)) {
      cut(step.overdue(role, limit, link.isWaiting()));
    }
  }

  private boolean isOverdue(Duration limit) {
    long now = System.nanoTime();
    long waited = now - stepBeganNanos;
    if (step == Step.TRANSFER || step == Step.AWAITING_RECEIPT) {
      if (role == Role.SENDER && now - lastSampleNanos > limit.toNanos() / SAMPLES_PER_TIMEOUT) {
        sampleSendQueue(now);
      }
      waited = Math.min(waited, Math.min(now - lastProgressNanos, now - link.lastMovedNanos()));
    }
    Duration extra = step == Step.AWAITING_RECEIPT ? drain.extraTime(limit) : Duration.ZERO;
    return Duration.ofNanos(waited).compareTo(limit.plus(extra)) > 0;
  }

  /** The system accepts megabytes at once, and their leaving is progress too. */
  private void sampleSendQueue(long now) {
    lastSampleNanos = now;
    long sent = link.sentBytes();
    long queued = link.queuedBytes();
    if (drain.sample(now, sent - queued, queued > 0 || link.isWaitingToWrite())) {
      recordProgress();
    }
  }

  /** Ends the call from any thread. The first reason is the one that {@link #explain} gives. */
  synchronized void cut(Failure reason) {
    if (cutFor == null) {
      cutFor = reason;
      closeAll();
    }
  }

  synchronized boolean isCut() {
    return cutFor != null;
  }

  /** Says why the call failed. The errors of calock's own files and terminal come as they are. */
  synchronized Failure explain(IOException thrown) {
    if (cutFor != null) {
      return cutFor;
    }
    if (thrown instanceof Failure own) {
      return own;
    }
    return thrown instanceof LiveException live && live.reason() == LiveException.Reason.INVALID
        ? step.invalid(role, String.valueOf(thrown.getMessage()))
        : step.closed(role);
  }

  private void closeAll() {
    Closeable local = localWait;
    try (local) {
      link.close();
    } catch (IOException e) {
      Report.warn("the connection with " + link.address() + " did not close: " + e.getMessage());
    }
  }

  @Override
  public synchronized void close() {
    checks.cancel(false);
    localWait = null;
    closeAll();
  }
}
