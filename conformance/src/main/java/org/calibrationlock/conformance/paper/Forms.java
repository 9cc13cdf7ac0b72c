package org.calibrationlock.conformance.paper;

import java.util.Arrays;
import java.util.Objects;
import java.util.TreeSet;
import org.calibrationlock.algebra.Level;

/**
 * Primaries at level 3 or 4 as forms. A 3-form's terms are the lines of the geometry, and a
 * 7-form's are its planes. A form is an array by point, in which bit t says that term t holds that
 * point, so a rotation costs one swap however many terms there are.
 *
 * <p>Every primary is the first one with its points renamed. Naming the basis points 1, 2, 4 and 8
 * by the lowest names still free makes that renaming unique, and the choices for the other points
 * then number the primaries without gaps. This rank is below 5 x 3! at level 3, and 13 x 11 x 10 x
 * 9 x 7! at level 4.
 */
final class Forms {
  private final int points;
  private final int degree;

  private final int termCount;
  private final long[] first;

  Forms(Level level, int degree) {
    this.points = level.points();
    this.degree = degree;
    TreeSet<Integer> spans = new TreeSet<>();
    for (int a = 1; a <= points; a++) {
      for (int b = 1; b <= points; b++) {
        for (int c = 0; c <= points; c++) {
          int span = 0;
          for (int point : new int[] {a, b, a ^ b, c, a ^ c, b ^ c, a ^ b ^ c}) {
            span |= (1 << point) & ~1;
          }
          if (Integer.bitCount(span) == degree) {
            spans.add(span);
          }
        }
      }
    }
    termCount = spans.size();
    first = newForm();
    for (int term = 0; term < termCount; term++) {
      int span = Objects.requireNonNull(spans.pollFirst());
      for (int point = 1; point <= points; point++) {
        first[point] |= (long) (span >>> point & 1) << term;
      }
    }
  }

  long[] newForm() {
    return new long[points + 1];
  }

  int points() {
    return points;
  }

  int degree() {
    return degree;
  }

  int termCount() {
    return termCount;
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

  /** Fills {@code form} with the primary that has this rank. Rank 0 is the first. */
  void unrank(int rank, long[] form) {
    int unusedNames = allPoints();
    int rest = rank;
    for (int point = 1; point <= points; point++) {
      int candidates = unusedNames;
      if (!isBasis(point)) {
        int choices = points - point + 1;
        for (int skip = rest % choices; skip > 0; skip--) {
          candidates &= candidates - 1;
        }
        rest /= choices;
      }
      int name = Integer.numberOfTrailingZeros(candidates);
      form[name] = first[point];
      unusedNames ^= 1 << name;
    }
  }

  /** Returns the rank of a form, from its terms alone, in any order. */
  int rank(long[] form) {
    long[] termsOfPoint = newForm();
    int unusedNames = allPoints();
    int rank = 0;
    int weight = 1;
    for (int point = 1; point <= points; point++) {
      int candidates = unusedNames;
      if (!isBasis(point)) {
        // The terms that hold two points have exactly one more point in common.
        int basis = Integer.highestOneBit(point);
        long both = termsOfPoint[basis] & termsOfPoint[point ^ basis];
        while ((form[Integer.numberOfTrailingZeros(candidates)] & both) != both) {
          candidates &= candidates - 1;
          rank += weight;
        }
        weight *= points - point + 1;
      }
      int name = Integer.numberOfTrailingZeros(candidates);
      termsOfPoint[point] = form[name];
      unusedNames ^= 1 << name;
    }
    return rank;
  }

  private int allPoints() {
    return (1 << (points + 1)) - 2;
  }

  /** Writes a form as the paper does: its terms in order, with one hexadecimal digit a point. */
  void writeHex(long[] form, byte[] text) {
    int[] terms = new int[termCount];
    for (int point = 1; point <= points; point++) {
      for (long left = form[point]; left != 0; left &= left - 1) {
        int term = Long.numberOfTrailingZeros(left);
        terms[term] = terms[term] << 4 | point;
      }
    }
    Arrays.sort(terms);
    int position = 0;
    for (int term : terms) {
      for (int shift = 4 * (degree - 1); shift >= 0; shift -= 4) {
        text[position++] = (byte) "0123456789ABCDEF".charAt(term >>> shift & 15);
      }
    }
  }
}
