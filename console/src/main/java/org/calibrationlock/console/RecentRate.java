package org.calibrationlock.console;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * The rate over the last few seconds, and the time left at that rate. The progress bar library's
 * own estimate rounds to whole nanoseconds per unit, which is useless when the unit is a byte.
 */
final class RecentRate {
  private static final long WINDOW_NANOS = TimeUnit.SECONDS.toNanos(5);

  private record Sample(long nanos, long count) {}

  private final Deque<Sample> samples = new ArrayDeque<>();

  RecentRate(long nanos, long count) {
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

  /** Returns the time left, rounded up to whole seconds, or empty if it is unknown. */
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
