package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrainEstimateTest {
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  private final DrainEstimate drain = new DrainEstimate(false);

  private boolean sample(int second, long kibibytes, boolean backlog) {
    return drain.sample(Duration.ofSeconds(second).toNanos(), kibibytes << 10, backlog);
  }

  @Test
  void slowConnectionGetsTheTimeThatItsDataNeedsAtThatRate() {
    sample(1, 1800, true);
    sample(2, 1900, true);
    sample(3, 2000, false);

    assertThat(drain.extraTime(TIMEOUT)).isEqualTo(Duration.ofSeconds(20));
    assertThat(drain.extraTime(Duration.ofSeconds(1))).isEqualTo(Duration.ofSeconds(10));
  }

  @ParameterizedTest
  @CsvSource({"false, 8", "true, 18"})
  void relayHoldsMoreOfALargeFileThanADirectConnection(boolean relayed, int seconds) {
    DrainEstimate estimate = new DrainEstimate(relayed);
    for (int second = 1; second <= 100; second++) {
      estimate.sample(Duration.ofSeconds(second).toNanos(), second << 20, second < 100);
    }

    assertThat(estimate.extraTime(TIMEOUT))
        .isCloseTo(Duration.ofSeconds(seconds), Duration.ofMillis(1));
  }

  @Test
  void backlogThatStopsMovingIsAStall() {
    sample(1, 1800, true);

    assertThat(sample(2, 1900, true)).isTrue();
    assertThat(sample(3, 1900, true)).isFalse();
    assertThat(drain.extraTime(TIMEOUT)).isZero();
  }

  @Test
  void slowInputSaysNothingAboutTheConnection() {
    sample(1, 16, false);
    sample(2, 32, false);

    assertThat(drain.extraTime(TIMEOUT)).isZero();
  }
}
