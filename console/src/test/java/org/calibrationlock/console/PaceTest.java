package org.calibrationlock.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaceTest {
  private static final long SECOND = 1_000_000_000L;

  @ParameterizedTest
  @ValueSource(longs = {1000, 1 << 20, 600L << 20, 955L << 20, 8L << 30})
  void timeLeftIsRightAtAnySpeed(long perSecond) {
    Pace pace = new Pace(0, 0);
    pace.add(SECOND / 2, perSecond / 2);

    assertThat(pace.perSecond()).isEqualTo((double) perSecond);
    assertThat(pace.timeLeft(100 * perSecond)).contains(Duration.ofSeconds(100));
    assertThat(pace.timeLeft(perSecond / 2 + 1)).contains(Duration.ofSeconds(1));
    assertThat(pace.timeLeft(perSecond / 2)).contains(Duration.ZERO);
  }

  @Test
  void longWaitAtTheStartIsForgotten() {
    Pace pace = new Pace(0, 0);
    for (int second = 1; second <= 70; second++) {
      pace.add(second * SECOND, Math.max(0, second - 60) * 100L);
    }

    assertThat(pace.timeLeft(3000)).contains(Duration.ofSeconds(20));
  }

  @Test
  void noTimeIsGivenWithoutATotalOrWhileNothingMoves() {
    Pace pace = new Pace(0, 5);
    pace.add(SECOND, 5);
    assertThat(pace.timeLeft(10)).isEmpty();
    pace.add(2 * SECOND, 6);
    assertThat(pace.timeLeft(-1)).isEmpty();
  }
}
