package org.calibrationlock.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class AlgebraPropertiesTest {
  private static final String SEED = "20261221";

  @Property(seed = SEED, tries = 80)
  void evenAndOddLocksCommute(@ForAll @IntRange(min = 3, max = 8) int number, @ForAll long seed) {
    Random random = new Random(seed);
    Level level = new Level(number);
    Calibration start = calibration(level, random);
    Lock even = Lock.of(level, rotations(level, 2, 2, random));
    Lock odd = Lock.of(level, rotations(level, 1, 2, random));

    assertThat(even.apply(odd.apply(start))).isEqualTo(odd.apply(even.apply(start)));
  }

  @Property(seed = SEED, tries = 40)
  void lockAndItsInverseCancel(@ForAll @IntRange(min = 3, max = 10) int number, @ForAll long seed) {
    Random random = new Random(seed);
    Level level = new Level(number);
    Calibration start = calibration(level, random);
    Lock lock = Lock.of(level, rotations(level, 1, 1, random));

    assertThat(lock.inverse().apply(lock.apply(start))).isEqualTo(start);
    assertThat(lock.inverse().inverse()).isEqualTo(lock);
  }

  @Property(seed = SEED, tries = 80)
  void composedLockEqualsItsRotationsOneByOne(
      @ForAll @IntRange(min = 3, max = 6) int number, @ForAll long seed) {
    Random random = new Random(seed);
    Level level = new Level(number);
    Calibration start = calibration(level, random);
    List<Rotation> rotations = rotations(level, 1, 1, random);

    int[][] expected = rows(start);
    for (Rotation rotation : rotations) {
      rotateByDefinition(expected, rotation);
    }
    assertThat(rows(Lock.of(level, rotations).apply(start))).isDeepEqualTo(expected);
  }

  @Property(seed = SEED)
  void closedFormEqualsTheGreedyConstruction(@ForAll @IntRange(min = 3, max = 10) int number) {
    Level level = new Level(number);
    int n = level.points();
    boolean[][] used = new boolean[n + 1][n + 1];
    List<Integer> points = new ArrayList<>();
    for (int a = 1; a <= n; a++) {
      for (int b = a + 1; b <= n; b++) {
        for (int c = b + 1; c <= n && !used[a][b]; c++) {
          if (!used[a][c] && !used[b][c]) {
            used[a][b] = true;
            used[a][c] = true;
            used[b][c] = true;
            points.addAll(List.of(a, b, c));
          }
        }
      }
    }
    assertThat(points).hasSize(3 * level.terms());
    assertThat(Primary.of(level, points::get)).isEqualTo(Primary.first(level));
  }

  /** Replaces the points of each row {a, b, c, sign}, and sorts by swaps that flip the sign. */
  private static void rotateByDefinition(int[][] rows, Rotation rotation) {
    for (int[] row : rows) {
      for (int k = 0; k < 3; k++) {
        if (row[k] == rotation.i()) {
          row[k] = rotation.j();
        } else if (row[k] == rotation.j()) {
          row[k] = rotation.i();
          row[3] = -row[3];
        }
      }
      for (int k : new int[] {0, 1, 0}) {
        if (row[k] > row[k + 1]) {
          int larger = row[k];
          row[k] = row[k + 1];
          row[k + 1] = larger;
          row[3] = -row[3];
        }
      }
    }
    Arrays.sort(rows, Arrays::compare);
  }

  private static int[][] rows(Calibration calibration) {
    Primary terms = calibration.terms();
    int[][] rows = new int[terms.level().terms()][];
    Arrays.setAll(rows, t -> new int[] {terms.a(t), terms.b(t), terms.c(t), calibration.sign(t)});
    return rows;
  }

  private static Calibration calibration(Level level, Random random) {
    byte[] signs = new byte[level.signBytes()];
    random.nextBytes(signs);
    signs[signs.length - 1] &= (byte) ~level.spareBits();
    return Lock.of(level, rotations(level, 1, 1, random))
        .apply(Calibration.of(Primary.first(level), signs));
  }

  private static List<Rotation> rotations(Level level, int firstPoint, int step, Random random) {
    int choices = (level.points() - firstPoint) / step + 1;
    List<Rotation> rotations = new ArrayList<>();
    for (int draws = random.nextInt(2 * level.points()); draws > 0; draws--) {
      int i = firstPoint + step * random.nextInt(choices);
      int j = firstPoint + step * random.nextInt(choices);
      if (i != j) {
        rotations.add(new Rotation(i, j));
      }
    }
    return rotations;
  }
}
