package org.calibrationlock.calock.terminal;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.calibrationlock.io.Terminals;

/** Shows how far a source has been read, once the work has proved long, on a terminal only. */
public final class Progress {
  private static final int DELAY_MILLIS = 500;
  private static final int REFRESH_MILLIS = 200;

  private final CountDownLatch done = new CountDownLatch(1);
  private final Thread watcher;

  public Progress(String task, LongSupplier count, long total) {
    watcher = new Thread(() -> watch(task, count, total), "progress");
    watcher.setDaemon(true);
    watcher.start();
  }

  private void watch(String task, LongSupplier count, long total) {
    try {
      // A source that has given nothing yet may be waiting for someone to type.
      do {
        if (done.await(DELAY_MILLIS, TimeUnit.MILLISECONDS)) {
          return;
        }
      } while (count.getAsLong() < 1 << 20);
      if (Terminals.isTerminal(Terminals.STANDARD_ERROR)) {
        show(task, count, total);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void show(String task, LongSupplier count, long total) throws InterruptedException {
    long startCount = count.getAsLong();
    long startNanos = System.nanoTime();
    ProgressBarBuilder builder =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(total)
            .startsFrom(startCount, Duration.ZERO)
            .setUnit(" MiB", 1 << 20)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(REFRESH_MILLIS)
            .setConsumer(
                new DelegatingProgressBarConsumer(
                    line -> System.err.print("\r" + line), Prompt.columns() - 1));
    try (ProgressBar bar = builder.build()) {
      boolean finished = false;
      while (!finished) {
        finished = done.await(REFRESH_MILLIS / 2, TimeUnit.MILLISECONDS);
        // The library's own rate divides by whole seconds, which at first is far off.
        double perSecond =
            (count.getAsLong() - startCount) * 1e9 / (System.nanoTime() - startNanos);
        bar.setExtraMessage(Math.round(perSecond / (1 << 20)) + " MiB/s").stepTo(count.getAsLong());
      }
    }
    System.err.println();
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
