package org.calibrationlock.conformance.paper;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Primary;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaperTest {
  @ParameterizedTest
  @CsvSource({
    "64864800, 64.8e6, true",
    "64864800, 64.9e6, true",
    "64864800, 64.7e6, false",
    "128, 127, false",
    "30, 30, true"
  })
  void printedValueAgreesOnlyIfItIsTheTrueOneShortened(
      BigInteger value, String printed, boolean agrees) {
    assertThat(Tables.agrees(value, printed)).isEqualTo(agrees);
  }

  @Test
  void levelThreeHasThirtyPrimariesEachACalibration() {
    Census census = new Census(Level.MIN, 3);
    census.visitAll(done -> {});

    assertThat(census.strings())
        .hasSize(30)
        .doesNotHaveDuplicates()
        .startsWith("123145167246257347356")
        .allSatisfy(
            digits -> assertThat(Primary.of(Level.MIN, i -> digits.charAt(i) - '0')).isNotNull());
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 7})
  void rankIsPerfectAtLevelFour(int degree) {
    Forms forms = new Forms(new Level(4), degree);
    long[] form = forms.newForm();

    assertThat(forms.termCount() * degree).isEqualTo(105);
    for (int rank : new Random(4).ints(20_000, 0, forms.ranks()).toArray()) {
      forms.unrank(rank, form);
      assertThat(forms.rank(form)).isEqualTo(rank);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {3, 7})
  void rotationsReachEveryPrimaryAtLevelFour(int degree) {
    Census census = new Census(new Level(4), degree);
    census.visitAll(done -> {});
    assertThat(census.count()).isEqualTo(64_864_800);
  }

  @Test
  void thirtyPrimariesHaveSixQuasiOctonionCodesAnd480OctonionForms() {
    List<String[]> lines = codes(3, true);

    assertThat(lines)
        .extracting(line -> line[0])
        .containsExactly("P4", "P8", "P10", "P12", "P14", "P16", "P28");
    assertThat(lines.get(6)[1]).isEqualTo("480");
    assertThat(lines.stream().mapToLong(line -> Long.parseLong(line[1])).sum()).isEqualTo(30 * 128);
  }

  @ParameterizedTest
  @CsvSource({"3, 4, P4, P28", "4, 105, P108, P322"})
  void everyWitnessMultipliesOutToItsCode(int level, int count, String lowest, String highest) {
    List<String[]> lines = codes(level, false);

    assertThat(lines)
        .hasSize(count)
        .extracting(line -> line[0])
        .startsWith(lowest)
        .endsWith(highest);
    assertThat(lines.stream().mapToLong(line -> Long.parseLong(line[1])).sum())
        .isEqualTo(1L << new Level(level).terms());
    assertThat(lines)
        .allSatisfy(
            line -> assertThat("P" + multiplyOut(new Level(level), line[2])).isEqualTo(line[0]));
  }

  @Test
  void claimOf49HoldsForTheCodeButNotForTheParitiesOrTheAlgebra() {
    assertThat(String.join("\n", new RotationClaim().findings()))
        .contains("252\": 49 of 105", "25 of them do", "sedenions\": 0 of 105");
  }

  /** Counts from the definition, sharing no code with the command. */
  private static int multiplyOut(Level level, String pattern) {
    int n = level.points();
    int[][] sign = new int[n + 1][n + 1];
    int term = 0;
    for (int a = 1; a <= n; a++) {
      for (int b = a + 1; b <= n; b++) {
        if ((a ^ b) > b) {
          int s = pattern.charAt(term++) == '+' ? 1 : -1;
          for (int[] pair : new int[][] {{a, b}, {b, a ^ b}, {a ^ b, a}}) {
            sign[pair[0]][pair[1]] = s;
            sign[pair[1]][pair[0]] = -s;
          }
        }
      }
    }
    int code = 0;
    for (int a = 1; a <= n; a++) {
      for (int b = a + 1; b <= n; b++) {
        for (int c = b + 1; c <= n; c++) {
          code += sign[a][b] * sign[a ^ b][c] == sign[b][c] * sign[a][b ^ c] ? 0 : 1;
        }
      }
    }
    return code;
  }

  private static List<String[]> codes(int level, boolean all) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PCodeReport.print(
        new Level(level),
        all,
        new PrintStream(out, true, UTF_8),
        new PrintStream(OutputStream.nullOutputStream(), true, UTF_8));
    return out.toString(UTF_8).lines().map(line -> line.split(" ", -1)).toList();
  }
}
