package org.calibrationlock.conformance.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.calibrationlock.algebra.Calibration;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Primary;

/**
 * The P codes of all sign patterns of one primary, at level 3 or 4.
 *
 * <p>Whether a triad associates is an affine function of the sign bits, so flipping one sign always
 * toggles the same triads. Only as many signs as the rank of that map need be walked, 24 of 35 at
 * level 4; each pattern so found stands for all that toggle the same triads.
 */
final class PCodes {
  /**
   * The patterns with one code.
   *
   * @param witness one of them; bit t is set where term t has a minus
   */
  record Tally(long patterns, long witness) {}

  private PCodes() {}

  static SortedMap<Integer, Tally> of(Primary primary) {
    BitSet allPlus = failingTriads(primary, 0);
    int words = (int) (TableValues.choose(primary.level().points(), 3) + 63) / 64;
    List<Integer> walked = new ArrayList<>();
    List<long[]> toggles = new ArrayList<>();
    List<BitSet> basis = new ArrayList<>();
    for (int term = 0; term < primary.level().terms(); term++) {
      BitSet toggle = failingTriads(primary, 1L << term);
      toggle.xor(allPlus);
      long[] toggleWords = Arrays.copyOf(toggle.toLongArray(), words);
      if (extend(basis, toggle)) {
        walked.add(term);
        toggles.add(toggleWords);
      }
    }
    long standsFor = 1L << (primary.level().terms() - walked.size());
    return walk(
        Arrays.copyOf(allPlus.toLongArray(), words),
        walked,
        toggles.toArray(new long[0][]),
        standsFor);
  }

  /** Adds a vector to a basis over GF(2), and returns whether it was independent. */
  private static boolean extend(List<BitSet> basis, BitSet vector) {
    for (BitSet earlier : basis) {
      if (vector.get(earlier.nextSetBit(0))) {
        vector.xor(earlier);
      }
    }
    return !vector.isEmpty() && basis.add(vector);
  }

  /** Walks a Gray code, in which each step flips one sign. */
  private static SortedMap<Integer, Tally> walk(
      long[] failing, List<Integer> terms, long[][] toggles, long standsFor) {
    long[] counts = new long[64 * failing.length + 1];
    long[] witnesses = new long[counts.length];
    long pattern = 0;
    for (int step = 1; step <= 1 << toggles.length; step++) {
      int flipped = Math.min(Integer.numberOfTrailingZeros(step), toggles.length - 1);
      int code = 0;
      for (int word = 0; word < failing.length; word++) {
        code += Long.bitCount(failing[word]);
        failing[word] ^= toggles[flipped][word];
      }
      if (counts[code]++ == 0) {
        witnesses[code] = pattern;
      }
      pattern ^= 1L << terms.get(flipped);
    }
    SortedMap<Integer, Tally> tallies = new TreeMap<>();
    for (int code = 0; code < counts.length; code++) {
      if (counts[code] > 0) {
        tallies.put(code, new Tally(counts[code] * standsFor, witnesses[code]));
      }
    }
    return tallies;
  }

  private static BitSet failingTriads(Primary primary, long minuses) {
    Level level = primary.level();
    byte[] signs = new byte[level.signBytes()];
    for (int term = 0; term < level.terms(); term++) {
      signs[term / 8] |= (byte) ((~minuses >>> term & 1) << (7 - term % 8));
    }
    MultiplicationTable algebra = new MultiplicationTable(Calibration.of(primary, signs));
    BitSet failing = new BitSet();
    int triad = 0;
    for (int a = 1; a <= level.points(); a++) {
      for (int b = a + 1; b <= level.points(); b++) {
        for (int c = b + 1; c <= level.points(); c++) {
          failing.set(triad++, algebra.associator(a, b, c) == 1);
        }
      }
    }
    return failing;
  }
}
