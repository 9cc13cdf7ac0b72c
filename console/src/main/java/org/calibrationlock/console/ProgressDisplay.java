package org.calibrationlock.console;

import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Draws the bar. No other class uses the library, so it is loaded only when a bar is shown. */
final class ProgressDisplay implements AutoCloseable {
  private static final int REFRESH_MILLIS = 200;

  private final Progress.Unit unit;
  private final RecentRate rate;
  private final ProgressBar bar;

  ProgressDisplay(String task, Progress.Unit unit, long total, RecentRate rate) {
    this.unit = unit;
    this.rate = rate;
    bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(total)
            .setUnit(unit.label, unit.size)
            .setEtaFunction(state -> rate.timeLeft(total))
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(REFRESH_MILLIS)
            .setConsumer(
                new DelegatingProgressBarConsumer(
                    line -> System.err.print("\r" + line), Stty.columns() - 1))
            .build();
  }

  void show(long count) {
    double perSecond = rate.perSecond() / unit.size;
    bar.setExtraMessage(
            String.format(
                Locale.ROOT, perSecond < 10 ? "%.2f%s/s" : "%.0f%s/s", perSecond, unit.label))
        .stepTo(count);
  }

  @Override
  public void close() {
    bar.close();
    System.err.println();
  }
}
