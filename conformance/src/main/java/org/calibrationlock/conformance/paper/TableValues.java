package org.calibrationlock.conformance.paper;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Primary;

/** The numbers in the paper's tables, each worked out from its definition. */
final class TableValues {
  private static final int OCTONION_CODE = 28;

  private TableValues() {}

  static long choose(int n, int k) {
    long count = 1;
    for (int i = 0; i < k; i++) {
      count = count * (n - i) / (i + 1);
    }
    return count;
  }

  /** The paper's theorem: P(N) = (n - 1)! / ((n + 1)/2)! times P(N - 1), from P(2) = 1. */
  static BigInteger primariesByRecursion(int level) {
    int n = (1 << level) - 1;
    return level == 2
        ? BigInteger.ONE
        : factorial(n - 1).divide(factorial((n + 1) / 2)).multiply(primariesByRecursion(level - 1));
  }

  /** The relabellings of the points, divided by those that keep the first primary: GL(N, 2). */
  static BigInteger primariesByOrbit(Level level) {
    BigInteger symmetries = BigInteger.ONE;
    for (int i = 0; i < level.number(); i++) {
      symmetries = symmetries.multiply(BigInteger.valueOf(level.points() + 1L - (1L << i)));
    }
    return factorial(level.points()).divide(symmetries);
  }

  private static BigInteger factorial(int n) {
    return IntStream.rangeClosed(1, n)
        .mapToObj(BigInteger::valueOf)
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }

  static long allEvenTerms(Level level) {
    Primary first = Primary.first(level);
    return IntStream.range(0, level.terms())
        .filter(t -> (first.a(t) | first.b(t) | first.c(t)) % 2 == 0)
        .count();
  }

  /** Returns, for each code from 0 to 28, how many subalgebras on seven points have it. */
  static long[] subalgebras(Level level, MultiplicationTable algebra) {
    return IntStream.rangeClosed(1, level.points())
        .parallel()
        .mapToObj(a -> subalgebrasFrom(a, level.points(), algebra))
        .reduce(
            new long[OCTONION_CODE + 1],
            (x, y) -> {
              long[] sum = new long[x.length];
              Arrays.setAll(sum, code -> x[code] + y[code]);
              return sum;
            });
  }

  /**
   * Counts those whose lowest point is a. Each is visited once, by the basis a, b, c that lists its
   * points in ascending order.
   */
  private static long[] subalgebrasFrom(int a, int lastPoint, MultiplicationTable algebra) {
    long[] counts = new long[OCTONION_CODE + 1];
    int topOfA = Integer.highestOneBit(a);
    for (int b = 2 * topOfA; b <= lastPoint; b++) {
      int topOfB = Integer.highestOneBit(b);
      for (int c = 2 * topOfB; c <= lastPoint && (b & topOfA) == 0; c++) {
        if ((c & (topOfA | topOfB)) == 0) {
          counts[(int) algebra.code(new int[] {a, b, a ^ b, c, a ^ c, b ^ c, a ^ b ^ c})]++;
        }
      }
    }
    return counts;
  }
}
