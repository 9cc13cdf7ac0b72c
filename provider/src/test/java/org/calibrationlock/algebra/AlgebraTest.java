package org.calibrationlock.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlgebraTest {
  private static final Level THREE = new Level(3);

  @ParameterizedTest
  @CsvSource({
    "023145167246257347356, term 1 is not three ascending",
    "132145167246257347356, term 1 is not three ascending",
    "123145168246257347356, term 3 is not three ascending",
    "123145167246257347357, term 7 covers a pair",
    "123123167246257347356, term 2 covers a pair",
    "145123167246257347356, term 2 is out of order"
  })
  void termsThatAreNoCalibrationAreRefusedByName(String digits, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Primary.of(THREE, i -> digits.charAt(i) - '0'))
        .withMessageContaining(cause);
  }

  @Test
  void valuesOutsideTheirRangeAreRefused() {
    Primary first = Primary.first(THREE);
    assertThatIllegalArgumentException().isThrownBy(() -> new Level(2));
    assertThatIllegalArgumentException().isThrownBy(() -> new Level(11));
    assertThatIllegalArgumentException().isThrownBy(() -> new Rotation(0, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> new Rotation(2, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> new Rotation(1, 1024));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lock.of(THREE, List.of(new Rotation(2, 8))));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lock.of(new Level(4), List.of()).turn(first));
    assertThatIllegalArgumentException().isThrownBy(() -> Calibration.of(first, new byte[2]));
    assertThatIllegalArgumentException().isThrownBy(() -> Calibration.of(first, new byte[] {1}));
    assertThatIllegalArgumentException().isThrownBy(() -> SignMap.reordering(new int[] {0, 0}));
    assertThatIllegalArgumentException().isThrownBy(() -> SignMap.reordering(new int[] {0, 2}));
    assertThatIllegalArgumentException().isThrownBy(() -> SignMap.reordering(new int[] {-1, 0}));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> SignMap.reordering(new int[] {0}).andThen(SignMap.reordering(new int[] {1, 0})));
  }

  @Test
  void rotationHasOrderFour() {
    Rotation turn = new Rotation(2, 6);
    Lock none = Lock.of(THREE, List.of());

    assertThat(Lock.of(THREE, List.of(turn, turn))).isNotEqualTo(none);
    assertThat(Lock.of(THREE, List.of(turn, turn, turn, turn)))
        .isEqualTo(none)
        .hasSameHashCodeAs(none);
    assertThat(Lock.of(THREE, List.of(turn, turn.inverse()))).isEqualTo(none);
  }

  @Test
  void calibrationKeepsItsOwnSignsAndDoesNotPrintThem() {
    byte[] signs = {(byte) 0x96};
    Calibration calibration = Calibration.of(Primary.first(THREE), signs);
    signs[0] = 0;
    calibration.signs()[0] = 0;

    assertThat(calibration.signs()).containsExactly(0x96);
    assertThat(calibration)
        .hasToString("Calibration[level 3]")
        .isNotEqualTo(Calibration.of(Primary.first(THREE), signs));
  }
}
