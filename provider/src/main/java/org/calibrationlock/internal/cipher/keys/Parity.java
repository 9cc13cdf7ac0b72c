package org.calibrationlock.internal.cipher.keys;

import org.calibrationlock.algebra.Level;

/**
 * The points that a lock rotates: even for the sender and odd for the receiver. The two locks share
 * no point, so they commute.
 */
public enum Parity {
  EVEN("even", 2),
  ODD("odd", 1);

  private final String label;
  private final int firstPoint;

  Parity(String label, int firstPoint) {
    this.label = label;
    this.firstPoint = firstPoint;
  }

  /** Returns the label under which a key derives its lock. */
  String label() {
    return label;
  }

  /** Returns how many points of this parity a level has. */
  public int count(Level level) {
    return (level.points() - firstPoint) / 2 + 1;
  }

  /** Returns the point at this index among those of this parity, in ascending order. */
  public int point(int index) {
    return firstPoint + 2 * index;
  }
}
