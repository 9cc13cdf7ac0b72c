package org.calibrationlock.conformance.paper;

import java.util.Arrays;
import java.util.BitSet;
import java.util.TreeSet;
import org.calibrationlock.algebra.Level;

/**
 * Primaries at level 3 or 4 as forms: arrays of terms, in which bit p of a term stands for point p.
 * A 3-form's terms are the lines of the geometry, and a 7-form's are its planes.
 *
 * <p>Every primary is the first one with its points renamed. Naming the basis points 1, 2, 4 and 8
 * by the lowest names still free makes that renaming unique, and the choices for the other points
 * then give a perfect rank: below 5 x 3! at level 3, and 13 x 11 x 10 x 9 x 7! at level 4.
 */
final class Forms {
  private final int points;
  private final int degree;

  /** The points of each term of the first primary. */
  private final int[][] firstTerms;

  Forms(Level level, int degree) {
    this.points = level.points();
    this.degree = degree;
    TreeSet<Integer> spans = new TreeSet<>();
    for (int a = 1; a <= points; a++) {
      for (int b = 1; b <= points; b++) {
        for (int c = 0; c <= points; c++) {
          int span =
              (1 << a
                      | 1 << b
                      | 1 << (a ^ b)
                      | 1 << c
                      | 1 << (a ^ c)
                      | 1 << (b ^ c)
                      | 1 << (a ^ b ^ c))
                  & ~1;
          if (Integer.bitCount(span) == degree) {
            spans.add(span);
          }
        }
      }
    }
    firstTerms = spans.stream().map(Forms::pointsOf).toArray(int[][]::new);
  }

  private static int[] pointsOf(int term) {
    return BitSet.valueOf(new long[] {term}).stream().toArray();
  }

  int points() {
    return points;
  }

  int degree() {
    return degree;
  }

  int termCount() {
    return firstTerms.length;
  }

  /** Returns the number of ranks. */
  int ranks() {
    int ranks = 1;
    for (int point = 1; point <= points; point++) {
      ranks *= isBasis(point) ? 1 : points - point + 1;
    }
    return ranks;
  }

  private static boolean isBasis(int point) {
    return (point & (point - 1)) == 0;
  }

  /** Fills {@code form} with the terms of the primary that has this rank. Rank 0 is the first. */
  void unrank(int rank, int[] form) {
    int[] names = new int[points + 1];
    int free = (1 << (points + 1)) - 2;
    int rest = rank;
    for (int point = 1; point <= points; point++) {
      int candidates = free;
      if (!isBasis(point)) {
        int choices = points - point + 1;
        for (int skip = rest % choices; skip > 0; skip--) {
          candidates &= candidates - 1;
        }
        rest /= choices;
      }
      names[point] = Integer.lowestOneBit(candidates);
      free ^= names[point];
    }
    for (int term = 0; term < form.length; term++) {
      int named = 0;
      for (int point : firstTerms[term]) {
        named |= names[point];
      }
      form[term] = named;
    }
  }

  /** Returns the rank of a form, from its terms alone, in any order. */
  int rank(int[] form) {
    int[] names = new int[points + 1];
    int free = (1 << (points + 1)) - 2;
    long[] holders = holders(form);
    int rank = 0;
    int weight = 1;
    for (int point = 1; point <= points; point++) {
      if (isBasis(point)) {
        names[point] = Integer.lowestOneBit(free);
      } else {
        int basis = Integer.highestOneBit(point);
        names[point] = third(form, holders, names[basis], names[point ^ basis]);
        rank += weight * Integer.bitCount(free & (names[point] - 1));
        weight *= points - point + 1;
      }
      free ^= names[point];
    }
    return rank;
  }

  /** The terms that hold two points have one more point in common. */
  private static int third(int[] form, long[] holders, int first, int second) {
    long both = holders[Integer.numberOfTrailingZeros(first)];
    both &= holders[Integer.numberOfTrailingZeros(second)];
    int common = -1;
    for (; both != 0; both &= both - 1) {
      common &= form[Long.numberOfTrailingZeros(both)];
    }
    return common ^ first ^ second;
  }

  /** Returns, for each point, a bit for each term that holds it. */
  private static long[] holders(int[] form) {
    long[] holders = new long[16];
    for (int term = 0; term < form.length; term++) {
      for (int left = form[term]; left != 0; left &= left - 1) {
        holders[Integer.numberOfTrailingZeros(left) & 15] |= 1L << term;
      }
    }
    return holders;
  }

  /** Writes a form as the paper does: its terms in order, with one hexadecimal digit a point. */
  void writeHex(int[] form, byte[] text) {
    int[] sorted = new int[form.length];
    Arrays.setAll(sorted, term -> digits(form[term]));
    Arrays.sort(sorted);
    int position = 0;
    for (int term : sorted) {
      for (int shift = 4 * (degree - 1); shift >= 0; shift -= 4) {
        text[position++] = (byte) "0123456789ABCDEF".charAt(term >>> shift & 15);
      }
    }
  }

  private static int digits(int term) {
    int digits = 0;
    for (int left = term; left != 0; left &= left - 1) {
      digits = digits << 4 | Integer.numberOfTrailingZeros(left);
    }
    return digits;
  }
}
