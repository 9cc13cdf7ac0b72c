package org.calibrationlock.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecentRateTest {
  private static final long SECOND = 1_000_000_000L;

  @ParameterizedTest
  @ValueSource(longs = {1000, 1 << 20, 600L << 20, 955L << 20, 8L << 30})
  void timeLeftIsRightAtAnySpeed(long perSecond) {
    RecentRate rate = new RecentRate(0, 0);
    rate.add(SECOND / 2, perSecond / 2);

    assertThat(rate.perSecond()).isEqualTo((double) perSecond);
    assertThat(rate.timeLeft(100 * perSecond)).contains(Duration.ofSeconds(100));
    assertThat(rate.timeLeft(perSecond / 2 + 1)).contains(Duration.ofSeconds(1));
    assertThat(rate.timeLeft(perSecond / 2)).contains(Duration.ZERO);
  }

  @Test
  void longWaitAtTheStartIsForgotten() {
    RecentRate rate = new RecentRate(0, 0);
    for (int second = 1; second <= 70; second++) {
      rate.add(second * SECOND, Math.max(0, second - 60) * 100L);
    }

    assertThat(rate.timeLeft(3000)).contains(Duration.ofSeconds(20));
  }

  @Test
  void noTimeIsGivenWithoutATotalOrWhileNothingMoves() {
    RecentRate rate = new RecentRate(0, 5);
    rate.add(SECOND, 5);
    assertThat(rate.timeLeft(10)).isEmpty();
    rate.add(2 * SECOND, 6);
    assertThat(rate.timeLeft(-1)).isEmpty();
  }
}
