package org.calibrationlock.calock;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.calibrationlock.io.Terminals;

/** Shows how far a source has been read, once the work has proved long, on a terminal only. */
final class Progress {
  private static final int DELAY_MILLIS = 500;
  private static final int REFRESH_MILLIS = 200;

  private final CountDownLatch done = new CountDownLatch(1);
  private final Thread watcher;

  Progress(String task, Source source) {
    watcher = new Thread(() -> watch(task, source), "progress");
    watcher.setDaemon(true);
    watcher.start();
  }

  private void watch(String task, Source source) {
    try {
      // A source that has given nothing yet may be waiting for someone to type.
      do {
        if (done.await(DELAY_MILLIS, TimeUnit.MILLISECONDS)) {
          return;
        }
      } while (source.count() < 1 << 20);
      if (Terminals.isTerminal(Terminals.STANDARD_ERROR)) {
        show(task, source);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void show(String task, Source source) throws InterruptedException {
    long startCount = source.count();
    long startNanos = System.nanoTime();
    ProgressBarBuilder builder =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(source.size())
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
        double perSecond = (source.count() - startCount) * 1e9 / (System.nanoTime() - startNanos);
        bar.setExtraMessage(Math.round(perSecond / (1 << 20)) + " MiB/s").stepTo(source.count());
      }
    }
    System.err.println();
  }

  /** Ends the bar's line, so that whatever is printed next starts on its own. */
  void stop() {
    done.countDown();
    try {
      watcher.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
