package org.calibrationlock.algebra;

/**
 * One step of a {@link Lock}: a quarter turn that sends the basis vector e<sub>i</sub> to
 * e<sub>j</sub>, and e<sub>j</sub> to -e<sub>i</sub>. It is unrelated to key rotation.
 *
 * @param i the point that moves to j
 * @param j the point that moves to i and changes sign
 */
public record Rotation(int i, int j) {
  /**
   * Creates the rotation in the plane of two points.
   *
   * @throws IllegalArgumentException if they are equal, or not from 1 to 1,023
   */
  public Rotation {
    // The messages omit the points, because a rotation may be part of a key.
    if (Math.min(i, j) < 1 || Math.max(i, j) > Level.MAX.points()) {
      throw new IllegalArgumentException(
          "a rotation has a point outside 1 to " + Level.MAX.points());
    }
    if (i == j) {
      throw new IllegalArgumentException("a rotation names one point twice");
    }
  }

  /** Returns the rotation that undoes this one. */
  public Rotation inverse() {
    return new Rotation(j, i);
  }
}
