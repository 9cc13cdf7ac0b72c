package org.calibrationlock.algebra;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list of rotations, composed into one signed permutation of the points. Applying it costs O(m),
 * however long the list was. Locks on the even points commute with locks on the odd points.
 *
 * <p>A lock hides nothing: it can be worked out from a calibration and its image.
 */
public final class Lock {
  private final Level level;

  /** For each point: twice the point that it goes to, plus 1 if it changes sign. */
  private final int[] images;

  private Lock(Level level, int[] images) {
    this.level = level;
    this.images = images;
  }

  /**
   * What a lock does to one primary.
   *
   * @param terms the terms that result
   * @param signs takes any signs on the old terms to the signs on the new ones
   */
  public record Turn(Primary terms, SignMap signs) {}

  /**
   * Composes rotations, to be applied first to last.
   *
   * @throws IllegalArgumentException if a rotation has a point that the level lacks
   */
  public static Lock of(Level level, List<Rotation> rotations) {
    // Following what lands on each point costs two writes a rotation, and gives the inverse.
    int[] origins = new int[level.points() + 1];
    Arrays.setAll(origins, point -> point << 1);
    for (Rotation rotation : rotations) {
      if (Math.max(rotation.i(), rotation.j()) > level.points()) {
        throw new IllegalArgumentException(
            "a rotation has a point above " + level.points() + ", the last of " + level);
      }
      int leavingJ = origins[rotation.j()];
      origins[rotation.j()] = origins[rotation.i()];
      origins[rotation.i()] = leavingJ ^ 1;
    }
    return new Lock(level, origins).inverse();
  }

  /** Returns the level. */
  public Level level() {
    return level;
  }

  /** Returns the lock that undoes this one. */
  public Lock inverse() {
    int[] origins = new int[images.length];
    for (int point = 1; point < images.length; point++) {
      origins[images[point] >>> 1] = point << 1 | (images[point] & 1);
    }
    return new Lock(level, origins);
  }

  /**
   * Applies this lock to a calibration.
   *
   * @throws IllegalArgumentException if it is of another level
   */
  public Calibration apply(Calibration calibration) {
    Turn turn = turn(calibration.terms());
    byte[] signs = new byte[level.signBytes()];
    turn.signs().apply(calibration.signs(), 0, signs, 0);
    return Calibration.of(turn.terms(), signs);
  }

  /**
   * Applies this lock to terms alone, for when many blocks of signs share them.
   *
   * @throws IllegalArgumentException if they are of another level
   */
  public Turn turn(Primary terms) {
    if (!terms.level().equals(level)) {
      throw new IllegalArgumentException(
          "the terms are of " + terms.level() + ", and the lock of " + level);
    }
    Pairs firstPairs = new Pairs(level);
    return place(move(terms, firstPairs), firstPairs);
  }

  /** Returns each term's image, packed and doubled, plus 1 if its sign flips. */
  private int[] move(Primary terms, Pairs firstPairs) {
    int[] moved = new int[level.terms()];
    for (int term = 0; term < moved.length; term++) {
      int x = images[terms.a(term)];
      int y = images[terms.b(term)];
      int z = images[terms.c(term)];
      int low = Math.min(x, Math.min(y, z));
      int high = Math.max(x, Math.max(y, z));
      int middle = x ^ y ^ z ^ low ^ high;
      // The sign flips once for each point that changed sign, and each pair now out of order.
      int swaps = ((y - x) ^ (z - x) ^ (z - y)) >>> 31;
      int flip = (x ^ y ^ z ^ swaps) & 1;
      moved[term] = Primary.pack(low >>> 1, middle >>> 1, high >>> 1) << 1 | flip;
      firstPairs.add(low >>> 1, middle >>> 1);
    }
    return moved;
  }

  private Turn place(int[] moved, Pairs firstPairs) {
    int[] counts = firstPairs.runningCounts();
    int[] terms = new int[moved.length];
    int[] sources = new int[moved.length];
    for (int term = 0; term < moved.length; term++) {
      int packed = moved[term] >>> 1;
      int place = firstPairs.rank(Primary.lowOf(packed), Primary.middleOf(packed), counts);
      terms[place] = packed;
      sources[place] = term << 1 | (moved[term] & 1);
    }
    return new Turn(new Primary(level, terms), new SignMap(sources));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Lock that && Arrays.equals(images, that.images);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(images);
  }

  /** Names the level alone, because a lock may come from a key. */
  @Override
  public String toString() {
    return "Lock[" + level + "]";
  }
}
