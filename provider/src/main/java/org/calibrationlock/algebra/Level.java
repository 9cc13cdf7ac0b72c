package org.calibrationlock.algebra;

import org.jspecify.annotations.Nullable;

/**
 * The size of the algebra. Level N has 2<sup>N</sup> - 1 points, numbered from 1. A higher level
 * makes a larger pass and adds no security.
 *
 * @param number N, from 3 to 10
 */
public record Level(int number) {
  /** The lowest level: 7 points and 7 terms. */
  public static final Level MIN = new Level(3);

  /** The highest level: 1,023 points and 174,251 terms. */
  public static final Level MAX = new Level(10);

  /** Level 8, the highest whose points fit in a byte. */
  public static final Level DEFAULT = new Level(8);

  /**
   * Creates the level with this number.
   *
   * @throws IllegalArgumentException if it is not from 3 to 10
   */
  public Level {
    if (number < 3 || number > 10) {
      throw new IllegalArgumentException("the level is " + number + ", and must be 3 to 10");
    }
  }

  /** Returns n, the number of points. */
  public int points() {
    return (1 << number) - 1;
  }

  /** Returns m = n(n - 1)/6, the number of terms in a calibration. */
  public int terms() {
    return points() * (points() - 1) / 6;
  }

  /** Returns the size of one block of signs in bytes, at one bit per term. */
  public int signBytes() {
    return (terms() + 7) / 8;
  }

  /** Returns the mask of the bits that no term uses in the last byte of a block of signs. */
  public int spareBits() {
    return (1 << (8 * signBytes() - terms())) - 1;
  }

  // Written out, because linking a record's generated methods on first use slows calock's start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Level that && number == that.number;
  }

  @Override
  public int hashCode() {
    return number;
  }

  @Override
  public String toString() {
    return "level " + number;
  }
}
