package org.calibrationlock.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a calibration, without their signs. Every instance holds m terms (a, b, c), with a
 * &lt; b &lt; c, in lexicographic order, in which each pair of points occurs exactly once.
 */
public final class Primary {
  private static final AtomicReferenceArray<@Nullable Primary> FIRST =
      new AtomicReferenceArray<>(Level.MAX.number() + 1);

  private final Level level;
  private final int[] terms;

  /** Takes over terms that {@link #pack} made and that are known to be a calibration. */
  Primary(Level level, int[] terms) {
    this.level = level;
    this.terms = terms;
  }

  /** Returns the first primary, whose terms are {a, b, a xor b}. */
  public static Primary first(Level level) {
    Primary first = FIRST.get(level.number());
    if (first == null) {
      first = closedForm(level);
      FIRST.set(level.number(), first);
    }
    return first;
  }

  private static Primary closedForm(Level level) {
    int[] terms = new int[level.terms()];
    int count = 0;
    for (int a = 1; a <= level.points(); a++) {
      for (int b = a + 1; b <= level.points(); b++) {
        if ((a ^ b) > b) {
          terms[count++] = pack(level, a, b, a ^ b);
        }
      }
    }
    return new Primary(level, terms);
  }

  /**
   * Returns the primary with the given points, after checking that they are a calibration.
   *
   * @param pointAt gives the 3m points of the terms, by their index from 0
   * @throws IllegalArgumentException if they are no calibration; the message says why
   */
  public static Primary of(Level level, IntUnaryOperator pointAt) {
    int[] terms = ascendingTerms(level, pointAt);
    // m terms have as many pairs as exist, so if each occurs then none occurs twice.
    if (!coversEveryPair(level, terms)) {
      throw fault(firstRepeat(new Primary(level, terms)), "covers a pair of points a second time");
    }
    return new Primary(level, terms);
  }

  private static int[] ascendingTerms(Level level, IntUnaryOperator pointAt) {
    int points = level.points();
    int[] terms = new int[level.terms()];
    int previous = 0;
    int term = 0;
    for (int index = 0; index < 3 * terms.length; index += 3) {
      int a = pointAt.applyAsInt(index);
      int b = pointAt.applyAsInt(index + 1);
      int c = pointAt.applyAsInt(index + 2);
      if (a < 1 || b <= a || c <= b || c > points) {
        throw fault(term, "is not three ascending points from 1 to " + points);
      }
      int packed = pack(level, a, b, c);
      if (packed < previous) {
        throw fault(term, "is out of order");
      }
      terms[term++] = packed;
      previous = packed;
    }
    return terms;
  }

  /** Marks pairs in a table of bytes, whose plain stores cost half as much as setting bits. */
  private static boolean coversEveryPair(Level level, int[] terms) {
    int bits = level.number();
    int last = level.points();
    boolean[] covered = new boolean[1 << (2 * bits)];
    // Masking by the table's own length also spares the bounds checks.
    int pairMask = covered.length - 1;
    for (int term : terms) {
      int ab = term >>> bits;
      covered[ab & pairMask] = true;
      covered[((ab & ~last) | (term & last)) & pairMask] = true;
      covered[term & pairMask] = true;
    }
    boolean[] fullRow = new boolean[last + 1];
    Arrays.fill(fullRow, true);
    for (int a = 1; a < last; a++) {
      int row = a << bits;
      if (!Arrays.equals(covered, row + a + 1, row + last + 1, fullRow, a + 1, last + 1)) {
        return false;
      }
    }
    return true;
  }

  /** Runs only on terms that repeat a pair, so that good input pays nothing for the message. */
  private static int firstRepeat(Primary bad) {
    BitSet seen = new BitSet();
    int bits = bad.level.number();
    for (int term = 0; ; term++) {
      int a = bad.a(term);
      int b = bad.b(term);
      int c = bad.c(term);
      for (int pair : new int[] {a << bits | b, a << bits | c, b << bits | c}) {
        if (seen.get(pair)) {
          return term;
        }
        seen.set(pair);
      }
    }
  }

  private static IllegalArgumentException fault(int term, String what) {
    return new IllegalArgumentException(
        "the terms are no calibration: term " + (term + 1) + " " + what);
  }

  /** Puts a term in an int, at N bits a point, so that ints order as terms do. */
  private static int pack(Level level, int a, int b, int c) {
    return (a << level.number() | b) << level.number() | c;
  }

  /** Returns the packed terms themselves, not a copy. */
  int[] packed() {
    return terms;
  }

  /** Returns the level. */
  public Level level() {
    return level;
  }

  /** Returns the lowest point of a term, counting terms from 0. */
  public int a(int term) {
    return terms[term] >>> (2 * level.number());
  }

  /** Returns the middle point of a term, counting terms from 0. */
  public int b(int term) {
    return terms[term] >>> level.number() & level.points();
  }

  /** Returns the highest point of a term, counting terms from 0. */
  public int c(int term) {
    return terms[term] & level.points();
  }

  /** Returns whether this is the first primary of its level. */
  public boolean isFirst() {
    return equals(first(level));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Primary that && Arrays.equals(terms, that.terms);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(terms);
  }

  @Override
  public String toString() {
    return "Primary[" + level + "]";
  }
}
