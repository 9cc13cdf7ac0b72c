package org.calibrationlock.algebra;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Primary} with a sign on each term. The signs carry the data: one bit a term, most
 * significant first, with 1 for plus.
 */
public final class Calibration {
  private final Primary terms;
  private final byte[] signs;

  private Calibration(Primary terms, byte[] signs) {
    this.terms = terms;
    this.signs = signs;
  }

  /**
   * Puts signs on terms.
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

  /** Returns the level. */
  public Level level() {
    return terms.level();
  }

  /** Returns the terms without their signs. */
  public Primary terms() {
    return terms;
  }

  /** Returns a copy of the signs. */
  public byte[] signs() {
    return signs.clone();
  }

  /** Returns 1 or -1, the sign of a term, counting terms from 0. */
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
