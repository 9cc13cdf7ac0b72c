package org.calibrationlock.benchmarks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Named samples, and their medians. */
final class Medians {
  private static final TimeValue ITERATION = TimeValue.milliseconds(500);

  /** JMH uses {@code Unsafe}, of which a recent JDK would warn in every fork. */
  private static final String[] QUIET =
      Runtime.version().feature() < 24
          ? new String[0]
          : new String[] {"--sun-misc-unsafe-memory-access=allow"};

  private final Map<String, List<Double>> samples = new HashMap<>();

  /**
   * Runs a class of benchmarks. Each round forks anew for every method, so a slow spell of the
   * machine falls on a method and its peer alike. Times are seconds, under the method's name.
   */
  static Medians ofJmh(Class<?> benchmarks, int warmUpSeconds) throws RunnerException {
    Medians medians = new Medians();
    for (int round = 0; round < Integer.getInteger("rounds", 3); round++) {
      for (RunResult result :
          new Runner(
                  new OptionsBuilder()
                      .include(benchmarks.getName())
                      .mode(Mode.AverageTime)
                      .timeUnit(TimeUnit.SECONDS)
                      .forks(1)
                      .jvmArgsAppend(QUIET)
                      .warmupIterations(2 * warmUpSeconds)
                      .warmupTime(ITERATION)
                      .measurementIterations(4)
                      .measurementTime(ITERATION)
                      .addProfiler(GCProfiler.class)
                      .shouldFailOnError(true)
                      .verbosity(VerboseMode.SILENT)
                      .build())
              .run()) {
        String name = result.getPrimaryResult().getLabel();
        for (IterationResult iteration : result.getAggregatedResult().getIterationResults()) {
          medians.add(name, iteration.getPrimaryResult().getScore());
          medians.add(
              name + " bytes",
              Objects.requireNonNull(iteration.getSecondaryResults().get("gc.alloc.rate.norm"))
                  .getScore());
        }
      }
    }
    return medians;
  }

  void add(String name, double sample) {
    samples.computeIfAbsent(name, unused -> new ArrayList<>()).add(sample);
  }

  double of(String name) {
    List<Double> sorted =
        Objects.requireNonNull(samples.get(name), name).stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }
}
