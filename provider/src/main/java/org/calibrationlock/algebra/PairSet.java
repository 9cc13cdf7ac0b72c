package org.calibrationlock.algebra;

/**
 * A set of pairs of points, as a bitset in lexicographic order. At level N, the pair (a, b) is the
 * bit {@code a << N | b}.
 */
final class PairSet {
  private final long[] words;

  PairSet(Level level) {
    words = new long[1 << (2 * level.number() - 6)];
  }

  void add(int pair) {
    // The mask does not change the index, but lets the JIT drop the bounds check.
    words[pair >>> 6 & (words.length - 1)] |= 1L << pair;
  }

  /** Returns, for each word, the number of pairs in all earlier words. */
  int[] runningCounts() {
    int[] counts = new int[words.length];
    int total = 0;
    for (int word = 0; word < words.length; word++) {
      counts[word] = total;
      total += Long.bitCount(words[word]);
    }
    return counts;
  }

  /** Returns the number of smaller pairs in the set. The pair itself must be in it. */
  int rank(int pair, int[] runningCounts) {
    int word = pair >>> 6 & (words.length - 1);
    return runningCounts[word] + Long.bitCount(words[word] << ~pair) - 1;
  }
}
