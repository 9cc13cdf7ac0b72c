package org.calibrationlock.console;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** Shows a progress bar on standard error, if that is a terminal and the work takes a while. */
public final class Progress implements AutoCloseable {
  private static final int DELAY_MILLIS = 500;
  private static final int SAMPLE_MILLIS = 100;

  enum Unit {
    MEBIBYTES(" MiB", 1 << 20),
    MILLIONS(" M", 1_000_000);

    final String label;
    final int size;

    Unit(String label, int size) {
      this.label = label;
      this.size = size;
    }
  }

  private final String task;
  private final Unit unit;
  private final LongSupplier polled;
  private final AtomicLong stepped = new AtomicLong();
  private final long total;
  private final long minCountToShow;
  private final CountDownLatch done = new CountDownLatch(1);
  private final Thread watcher = new Thread(this::watch, "progress");

  private Progress(String task, Unit unit, LongSupplier polled, long total, long minCountToShow) {
    this.task = task;
    this.unit = unit;
    this.polled = polled;
    this.total = total;
    this.minCountToShow = minCountToShow;
    watcher.setDaemon(true);
    watcher.start();
  }

  /** Follows a count of bytes, which another thread polls. The total is -1 if it is unknown. */
  public static Progress ofBytes(String task, LongSupplier count, long total) {
    return new Progress(task, Unit.MEBIBYTES, count, total, Unit.MEBIBYTES.size);
  }

  /** Like {@link #ofBytes}, but shown from the first byte, since a network may be slow. */
  public static Progress ofTransfer(String task, LongSupplier count, long total) {
    return new Progress(task, Unit.MEBIBYTES, count, total, 1);
  }

  /** Follows the calls of {@link #step}. */
  public static Progress ofItems(String task, long total) {
    return new Progress(task, Unit.MILLIONS, () -> 0, total, Unit.MILLIONS.size);
  }

  public void step(long items) {
    stepped.addAndGet(items);
  }

  private long count() {
    return polled.getAsLong() + stepped.get();
  }

  private void watch() {
    RecentRate rate = new RecentRate(System.nanoTime(), count());
    try {
      // Until the count moves, the command may be at a prompt, which the bar would overwrite.
      do {
        if (done.await(DELAY_MILLIS, TimeUnit.MILLISECONDS)) {
          return;
        }
        rate.add(System.nanoTime(), count());
      } while (count() < minCountToShow);
      if (Terminals.isTerminal(Terminals.STANDARD_ERROR)) {
        show(rate);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void show(RecentRate rate) throws InterruptedException {
    try (ProgressDisplay bar = new ProgressDisplay(task, unit, total, rate)) {
      boolean finished = false;
      while (!finished) {
        finished = done.await(SAMPLE_MILLIS, TimeUnit.MILLISECONDS);
        long count = count();
        rate.add(System.nanoTime(), count);
        bar.show(count);
      }
    }
  }

  @Override
  public void close() {
    stop();
  }

  /** Ends the bar's line, so that whatever is printed next starts on its own. */
  public void stop() {
    done.countDown();
    try {
      watcher.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
