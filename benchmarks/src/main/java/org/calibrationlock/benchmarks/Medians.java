package org.calibrationlock.benchmarks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Collects samples of time and memory under names, and gives the median for each name. */
final class Medians {
  private static final int TURNS_PER_ROUND = 7;
  private static final TimeValue WARM_UP_PER_TURN = TimeValue.milliseconds(50);
  private static final TimeValue SAMPLE = TimeValue.milliseconds(150);

  private final Map<String, List<Double>> samples = new HashMap<>();

  /**
   * Warms a class of benchmarks, and then has its methods take short turns in this JVM. A shared
   * machine changes speed within seconds, so separate forks would measure a method and its peer
   * under different conditions. Records the seconds and the allocated bytes of one call, under the
   * method's name.
   */
  static Medians ofJmh(Class<?> benchmarks, int warmUpSeconds) throws RunnerException {
    runEach(benchmarks, TimeValue.seconds(warmUpSeconds));
    Medians medians = new Medians();
    for (int turn = 0; turn < TURNS_PER_ROUND * Integer.getInteger("rounds", 3); turn++) {
      for (RunResult result : runEach(benchmarks, WARM_UP_PER_TURN)) {
        String name = result.getPrimaryResult().getLabel();
        medians.add(name, result.getPrimaryResult().getScore());
        medians.addBytes(
            name,
            Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore());
      }
    }
    return medians;
  }

  private static Collection<RunResult> runEach(Class<?> benchmarks, TimeValue warmUp)
      throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(benchmarks.getName())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(0)
                .warmupIterations(1)
                .warmupTime(warmUp)
                .measurementIterations(1)
                .measurementTime(SAMPLE)
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .run();
  }

  void add(String name, double sample) {
    samples.computeIfAbsent(name, unused -> new ArrayList<>()).add(sample);
  }

  void addBytes(String name, double bytes) {
    add(name + " bytes", bytes);
  }

  double bytesOf(String name) {
    return of(name + " bytes");
  }

  double of(String name) {
    List<Double> sorted =
        Objects.requireNonNull(samples.get(name), name).stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }
}
