package org.calibrationlock.algebra;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a calibration, without their signs. Every instance holds m terms (a, b, c), with a
 * &lt; b &lt; c, in lexicographic order, in which each pair of points occurs exactly once.
 */
public final class Primary {
  private static final int POINT_BITS = 10;
  private static final int POINT_MASK = (1 << POINT_BITS) - 1;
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
          terms[count++] = pack(a, b, a ^ b);
        }
      }
    }
    return new Primary(level, terms);
  }

  /**
   * Returns the primary with the given points, after checking that they are a calibration.
   *
   * @param pointAt gives the 3m points of the terms, by their index from 0
   * @throws IllegalArgumentException if they are no calibration; the message names the first term
   *     at fault
   */
  public static Primary of(Level level, IntUnaryOperator pointAt) {
    int points = level.points();
    int[] terms = new int[level.terms()];
    // m terms have as many pairs as exist, so if none occurs twice then each occurs once.
    Pairs seen = new Pairs(level);
    int previous = 0;
    for (int term = 0; term < terms.length; term++) {
      int a = pointAt.applyAsInt(3 * term);
      int b = pointAt.applyAsInt(3 * term + 1);
      int c = pointAt.applyAsInt(3 * term + 2);
      if (a < 1 || b <= a || c <= b || c > points) {
        throw fault(term, "is not three ascending points from 1 to " + points);
      }
      if (seen.contains(a, b) || seen.contains(a, c) || seen.contains(b, c)) {
        throw fault(term, "covers a pair of points a second time");
      }
      int packed = pack(a, b, c);
      if (packed < previous) {
        throw fault(term, "is out of order");
      }
      seen.add(a, b);
      seen.add(a, c);
      seen.add(b, c);
      terms[term] = packed;
      previous = packed;
    }
    return new Primary(level, terms);
  }

  private static IllegalArgumentException fault(int term, String what) {
    return new IllegalArgumentException(
        "the terms are no calibration: term " + (term + 1) + " " + what);
  }

  /** Puts a term in the low 30 bits of an int, so that ints order as terms do. */
  static int pack(int a, int b, int c) {
    return a << (2 * POINT_BITS) | b << POINT_BITS | c;
  }

  static int lowOf(int packed) {
    return packed >>> (2 * POINT_BITS);
  }

  static int middleOf(int packed) {
    return packed >>> POINT_BITS & POINT_MASK;
  }

  /** Returns the level. */
  public Level level() {
    return level;
  }

  /** Returns the lowest point of a term, counting terms from 0. */
  public int a(int term) {
    return lowOf(terms[term]);
  }

  /** Returns the middle point of a term, counting terms from 0. */
  public int b(int term) {
    return middleOf(terms[term]);
  }

  /** Returns the highest point of a term, counting terms from 0. */
  public int c(int term) {
    return terms[term] & POINT_MASK;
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
