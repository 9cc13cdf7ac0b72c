package org.calibrationlock.conformance;

import java.text.DecimalFormat;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.calibrationlock.io.Terminals;
import org.jspecify.annotations.Nullable;

/** A progress bar in millions of primaries, for long work on a terminal. */
final class Bar implements AutoCloseable {
  private static final int MILLION = 1_000_000;

  private final @Nullable ProgressBar bar;

  Bar(String task, long total) {
    bar =
        total < MILLION || !Terminals.isTerminal(Terminals.STANDARD_ERROR)
            ? null
            : new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(total)
                .setUnit(" M", MILLION)
                .showSpeed(new DecimalFormat("0.0"))
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(250)
                .setConsumer(
                    new DelegatingProgressBarConsumer(line -> System.err.print("\r" + line), 79))
                .build();
  }

  void step(long count) {
    if (bar != null) {
      bar.stepBy(count);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      System.err.println();
    }
  }
}
