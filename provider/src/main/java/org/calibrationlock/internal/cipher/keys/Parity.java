package org.calibrationlock.internal.cipher.keys;

import org.calibrationlock.algebra.Level;

/** The points that a side turns: the sender's lock A the even ones, the receiver's B the odd. */
public enum Parity {
  EVEN("even", 2),
  ODD("odd", 1);

  private final String label;
  private final int firstPoint;

  Parity(String label, int firstPoint) {
    this.label = label;
    this.firstPoint = firstPoint;
  }

  String label() {
    return label;
  }

  /** Returns how many points of this parity a level has. */
  public int count(Level level) {
    return (level.points() - firstPoint) / 2 + 1;
  }

  /** Returns a point of this parity, counting up from 0. */
  public int point(int index) {
    return firstPoint + 2 * index;
  }
}
