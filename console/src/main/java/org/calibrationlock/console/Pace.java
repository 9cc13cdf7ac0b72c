package org.calibrationlock.console;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * The rate of the last few seconds, and the time left at that rate. The bar's library has its own,
 * but rounds to whole seconds and to whole nanoseconds a unit, which is useless for bytes.
 */
final class Pace {
  private static final long WINDOW_NANOS = TimeUnit.SECONDS.toNanos(5);

  private record Sample(long nanos, long count) {}

  private final Deque<Sample> samples = new ArrayDeque<>();

  Pace(long nanos, long count) {
    samples.add(new Sample(nanos, count));
  }

  synchronized void add(long nanos, long count) {
    while (samples.size() > 1 && nanos - samples.getFirst().nanos() > WINDOW_NANOS) {
      samples.removeFirst();
    }
    samples.addLast(new Sample(nanos, count));
  }

  synchronized double perSecond() {
    Sample first = samples.getFirst();
    Sample last = samples.getLast();
    return (last.count() - first.count()) * 1e9 / Math.max(1, last.nanos() - first.nanos());
  }

  /**
   * Returns whole seconds, rounded up so that only the end is 0, or nothing if there is no telling.
   */
  synchronized Optional<Duration> timeLeft(long total) {
    long left = total - samples.getLast().count();
    if (left == 0) {
      return Optional.of(Duration.ZERO);
    }
    return left < 0 || perSecond() <= 0
        ? Optional.empty()
        : Optional.of(Duration.ofSeconds((long) Math.ceil(left / perSecond())));
  }
}
