package org.calibrationlock.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a {@link Calibration}, without their signs. A term is three points (a, b, c) with a
 * &lt; b &lt; c. The terms are in lexicographic order, and each pair of points occurs in exactly
 * one.
 */
public final class Primary {
  private static final AtomicReferenceArray<@Nullable Primary> FIRST_BY_LEVEL =
      new AtomicReferenceArray<>(Level.MAX.number() + 1);

  private final Level level;
  private final int[] terms;

  /** Keeps the array, whose terms must be valid and in the form of {@link #pack}. */
  Primary(Level level, int[] terms) {
    this.level = level;
    this.terms = terms;
  }

  /** Returns the first primary, on which every message starts. Its terms are {a, b, a xor b}. */
  public static Primary first(Level level) {
    Primary first = FIRST_BY_LEVEL.get(level.number());
    if (first == null) {
      first = computeFirst(level);
      FIRST_BY_LEVEL.set(level.number(), first);
    }
    return first;
  }

  private static Primary computeFirst(Level level) {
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
   * @param pointAt returns the points of term t for the indices 3t, 3t + 1 and 3t + 2
   * @throws IllegalArgumentException if they are no calibration; the message says why
   */
  public static Primary of(Level level, IntUnaryOperator pointAt) {
    int[] terms = ascendingTerms(level, pointAt);
    // The terms hold exactly as many pairs as exist, so if every pair occurs, none occurs twice.
    if (!coversEveryPair(level, terms)) {
      throw invalidTerm(
          firstRepeat(new Primary(level, terms)), "covers a pair of points a second time");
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
        throw invalidTerm(term, "is not three ascending points from 1 to " + points);
      }
      int packed = pack(level, a, b, c);
      if (packed < previous) {
        throw invalidTerm(term, "is out of order");
      }
      terms[term++] = packed;
      previous = packed;
    }
    return terms;
  }

  /** Uses a boolean array, because storing a byte is twice as fast as setting a bit. */
  private static boolean coversEveryPair(Level level, int[] terms) {
    int bits = level.number();
    int last = level.points();
    boolean[] covered = new boolean[1 << (2 * bits)];
    // Masking with the table's length also lets the JIT drop the bounds checks.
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

  /**
   * Finds the first term that repeats a pair. This slower search runs only for the error message.
   */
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

  private static IllegalArgumentException invalidTerm(int term, String what) {
    return new IllegalArgumentException(
        "the terms are no calibration: term " + (term + 1) + " " + what);
  }

  /** Packs a term into an int, N bits per point, so that comparing ints compares terms. */
  private static int pack(Level level, int a, int b, int c) {
    return (a << level.number() | b) << level.number() | c;
  }

  /** Returns the packed terms themselves, not a copy. */
  int[] packed() {
    return terms;
  }

  /** Returns the level, which fixes the number of points and terms. */
  public Level level() {
    return level;
  }

  /**
   * Returns the lowest point of a term.
   *
   * @throws IndexOutOfBoundsException unless {@code term} is from 0 to {@code level().terms() - 1}
   */
  public int a(int term) {
    return terms[term] >>> (2 * level.number());
  }

  /**
   * Returns the middle point of a term.
   *
   * @throws IndexOutOfBoundsException unless {@code term} is from 0 to {@code level().terms() - 1}
   */
  public int b(int term) {
    return terms[term] >>> level.number() & level.points();
  }

  /**
   * Returns the highest point of a term.
   *
   * @throws IndexOutOfBoundsException unless {@code term} is from 0 to {@code level().terms() - 1}
   */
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
