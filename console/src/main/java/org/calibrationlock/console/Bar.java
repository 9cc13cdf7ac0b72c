package org.calibrationlock.console;

import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Draws the bar. Only this class names the library, so that is loaded only when a bar shows. */
final class Bar implements AutoCloseable {
  private static final int REFRESH_MILLIS = 200;

  private final Progress.Unit unit;
  private final Pace pace;
  private final ProgressBar bar;

  Bar(String task, Progress.Unit unit, long total, Pace pace) {
    this.unit = unit;
    this.pace = pace;
    bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(total)
            .setUnit(unit.label, unit.size)
            .setEtaFunction(state -> pace.timeLeft(total))
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(REFRESH_MILLIS)
            .setConsumer(
                new DelegatingProgressBarConsumer(
                    line -> System.err.print("\r" + line), Stty.columns() - 1))
            .build();
  }

  void show(long count) {
    double rate = pace.perSecond() / unit.size;
    bar.setExtraMessage(
            String.format(Locale.ROOT, rate < 10 ? "%.2f%s/s" : "%.0f%s/s", rate, unit.label))
        .stepTo(count);
  }

  @Override
  public void close() {
    bar.close();
    System.err.println();
  }
}
