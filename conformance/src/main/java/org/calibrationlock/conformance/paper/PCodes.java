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
 * Counts the sign patterns of one primary by their P code, which is the number of triads that do
 * not associate. It works at levels 3 and 4.
 *
 * <p>Whether a triad associates is an affine function of the sign bits, so flipping one sign always
 * toggles the same triads. Only as many signs as the rank of that map have to be varied, 24 of 35
 * at level 4. Each pattern visited represents all that toggle the same triads.
 */
final class PCodes {
  /**
   * The patterns with one code.
   *
   * @param witness one of them; bit t is set where term t has a minus
   */
  record Tally(long patterns, long witness) {
    Tally plus(Tally more) {
      return new Tally(patterns + more.patterns, witness);
    }
  }

  private PCodes() {}

  static SortedMap<Integer, Tally> of(Primary primary) {
    BitSet allPlus = nonAssociativeTriads(primary, 0);
    int words = (int) (TableValues.choose(primary.level().points(), 3) + 63) / 64;
    List<Integer> independentTerms = new ArrayList<>();
    List<long[]> toggles = new ArrayList<>();
    List<BitSet> basis = new ArrayList<>();
    for (int term = 0; term < primary.level().terms(); term++) {
      BitSet toggle = nonAssociativeTriads(primary, 1L << term);
      toggle.xor(allPlus);
      long[] toggleWords = Arrays.copyOf(toggle.toLongArray(), words);
      if (addIfIndependent(basis, toggle)) {
        independentTerms.add(term);
        toggles.add(toggleWords);
      }
    }
    long patternsPerVisit = 1L << (primary.level().terms() - independentTerms.size());
    return tallyPatterns(
        Arrays.copyOf(allPlus.toLongArray(), words),
        independentTerms,
        toggles.toArray(new long[0][]),
        patternsPerVisit);
  }

  /** Adds a vector to a basis over GF(2), and returns whether it was independent. */
  private static boolean addIfIndependent(List<BitSet> basis, BitSet vector) {
    for (BitSet earlier : basis) {
      if (vector.get(earlier.nextSetBit(0))) {
        vector.xor(earlier);
      }
    }
    return !vector.isEmpty() && basis.add(vector);
  }

  /** Visits the patterns in Gray code order, so that each step flips only one sign. */
  private static SortedMap<Integer, Tally> tallyPatterns(
      long[] failing, List<Integer> terms, long[][] toggles, long patternsPerVisit) {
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
        tallies.put(code, new Tally(counts[code] * patternsPerVisit, witnesses[code]));
      }
    }
    return tallies;
  }

  private static BitSet nonAssociativeTriads(Primary primary, long minuses) {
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
