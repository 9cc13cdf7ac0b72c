package org.calibrationlock.algebra;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One block of data in the paper's scheme: a {@link Primary} with a sign on each term. The signs
 * are the data, stored as one bit per term, most significant bit first, with 1 for plus.
 */
public final class Calibration {
  private final Primary terms;
  private final byte[] signs;

  private Calibration(Primary terms, byte[] signs) {
    this.terms = terms;
    this.signs = signs;
  }

  /**
   * Returns the calibration with these terms and a copy of these signs.
   *
   * @throws IllegalArgumentException if {@code signs} is not {@link Level#signBytes} long, or sets
   *     a bit after the last term
   */
  public static Calibration of(Primary terms, byte[] signs) {
    Level level = terms.level();
    if (signs.length != level.signBytes()) {
      throw new IllegalArgumentException(
          "the signs are " + signs.length + " bytes, and " + level + " has " + level.signBytes());
    }
    if ((signs[signs.length - 1] & level.spareBits()) != 0) {
      throw new IllegalArgumentException("the spare bits after the last sign are not 0");
    }
    return new Calibration(terms, signs.clone());
  }

  /** Returns the level, which fixes the number of terms. */
  public Level level() {
    return terms.level();
  }

  /** Returns the terms without their signs. */
  public Primary terms() {
    return terms;
  }

  /** Returns a copy of the signs: one bit per term, most significant first, with 1 for plus. */
  public byte[] signs() {
    return signs.clone();
  }

  /**
   * Returns the sign of a term: 1 or -1.
   *
   * @throws IndexOutOfBoundsException unless {@code term} is from 0 to {@code level().terms() - 1}
   */
  public int sign(int term) {
    Objects.checkIndex(term, level().terms());
    return (signs[term >>> 3] & 0x80 >>> (term & 7)) != 0 ? 1 : -1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Calibration that
        && terms.equals(that.terms)
        && Arrays.equals(signs, that.signs);
  }

  @Override
  public int hashCode() {
    return 31 * terms.hashCode() + Arrays.hashCode(signs);
  }

  /** Names the level alone, because the signs may be a message. */
  @Override
  public String toString() {
    return "Calibration[" + level() + "]";
  }
}
