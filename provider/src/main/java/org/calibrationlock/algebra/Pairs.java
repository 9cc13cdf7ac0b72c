package org.calibrationlock.algebra;

/**
 * A set of pairs of points, as a bitset in lexicographic order. Two points fix a term, so the rank
 * of a term's first pair among all first pairs is its place in a calibration, with no sorting.
 */
final class Pairs {
  private final int rowBits;
  private final long[] words;

  Pairs(Level level) {
    rowBits = level.number();
    words = new long[1 << (2 * rowBits - 6)];
  }

  void add(int low, int high) {
    int bit = low << rowBits | high;
    words[bit >>> 6] |= 1L << bit;
  }

  boolean contains(int low, int high) {
    int bit = low << rowBits | high;
    return (words[bit >>> 6] & 1L << bit) != 0;
  }

  /** Returns, for each word, how many pairs stand before it; the last entry is the total. */
  int[] runningCounts() {
    int[] counts = new int[words.length + 1];
    for (int word = 0; word < words.length; word++) {
      counts[word + 1] = counts[word] + Long.bitCount(words[word]);
    }
    return counts;
  }

  /** Returns how many pairs stand before this one. */
  int rank(int low, int high, int[] runningCounts) {
    int bit = low << rowBits | high;
    return runningCounts[bit >>> 6] + Long.bitCount(words[bit >>> 6] & ((1L << bit) - 1));
  }
}
