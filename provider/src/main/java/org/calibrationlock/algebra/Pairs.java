package org.calibrationlock.algebra;

/** A set of pairs of points, as a bitset in lexicographic order. The pair (a, b) is a 2^N + b. */
final class Pairs {
  private final long[] words;

  Pairs(Level level) {
    words = new long[1 << (2 * level.number() - 6)];
  }

  void add(int pair) {
    // The mask changes nothing, and spares the bounds check.
    words[pair >>> 6 & (words.length - 1)] |= 1L << pair;
  }

  /** Returns, for each word, how many pairs stand before it. */
  int[] runningCounts() {
    int[] counts = new int[words.length];
    int total = 0;
    for (int word = 0; word < words.length; word++) {
      counts[word] = total;
      total += Long.bitCount(words[word]);
    }
    return counts;
  }

  /** Returns how many pairs stand before one that is in the set. */
  int rank(int pair, int[] runningCounts) {
    int word = pair >>> 6 & (words.length - 1);
    return runningCounts[word] + Long.bitCount(words[word] << ~pair) - 1;
  }
}
