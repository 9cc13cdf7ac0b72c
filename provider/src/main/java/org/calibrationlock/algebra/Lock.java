package org.calibrationlock.algebra;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The paper's lock: a list of rotations, composed into one signed permutation of the points. It has
 * nothing to do with threads. Applying it takes time in proportion to the number of terms, however
 * long the list was. Locks on the even points commute with locks on the odd points.
 *
 * <p>A lock hides nothing: it can be worked out from a calibration and its image.
 */
public final class Lock {
  private final Level level;

  /** Indexed by point: {@code newPoint << 1}, with the low bit set if the sign flips. */
  private final int[] images;

  private Lock(Level level, int[] images) {
    this.level = level;
    this.images = images;
  }

  /**
   * The result of applying a lock to one primary.
   *
   * @param terms the new terms
   * @param signs maps the signs of the old terms to the signs of the new ones
   */
  public record Turn(Primary terms, SignMap signs) {}

  /**
   * Returns the lock that applies these rotations, first to last.
   *
   * @throws IllegalArgumentException if a rotation has a point that the level lacks
   */
  public static Lock of(Level level, List<Rotation> rotations) {
    // Tracking where each point came from takes just two writes per rotation, and yields the
    // inverse.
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

  /** Returns the level of the calibrations that this lock applies to. */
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
   * Returns the calibration that results from applying this lock.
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
   * Applies this lock to terms without signs. Use it when many blocks share the same terms: the
   * result's {@link SignMap} then converts each block.
   *
   * @throws IllegalArgumentException if they are of another level
   */
  public Turn turn(Primary terms) {
    if (!terms.level().equals(level)) {
      throw new IllegalArgumentException(
          "the terms are of " + terms.level() + ", and the lock of " + level);
    }
    int[] moved = replacePoints(terms.packed());
    sortAdjacentPoints(moved, 1);
    sortAdjacentPoints(moved, 0);
    sortAdjacentPoints(moved, 1);
    return sortTerms(moved, firstPairs(moved));
  }

  /**
   * Maps each term's points, without sorting them. Each result is {@code packedTerm << 1}, with the
   * low bit set if the sign flips.
   */
  private int[] replacePoints(int[] terms) {
    int bits = level.number();
    int[] firsts = imagesShiftedBy(2 * bits);
    int[] seconds = imagesShiftedBy(bits);
    int[] thirds = imagesShiftedBy(0);
    int[] moved = new int[terms.length];
    for (int term = 0; term < terms.length; term++) {
      // Masking with the table's length also lets the JIT drop the bounds check.
      moved[term] =
          firsts[terms[term] >>> (2 * bits) & (firsts.length - 1)]
              ^ seconds[terms[term] >>> bits & (seconds.length - 1)]
              ^ thirds[terms[term] & (thirds.length - 1)];
    }
    return moved;
  }

  /** Returns {@link #images} with each point shifted to its place in a packed term. */
  private int[] imagesShiftedBy(int bits) {
    int[] shifted = new int[images.length];
    for (int point = 1; point < images.length; point++) {
      shifted[point] = (images[point] & ~1) << bits | (images[point] & 1);
    }
    return shifted;
  }

  /**
   * Swaps two neighbouring points of each term where they are out of order, which flips the sign.
   * The loop is short and has no branch, so the JIT runs it on several terms at once.
   *
   * @param right 0 to compare the last two points, or 1 to compare the first two
   */
  private void sortAdjacentPoints(int[] moved, int right) {
    int mask = level.points();
    int rightShift = 1 + right * level.number();
    int leftShift = rightShift + level.number();
    for (int term = 0; term < moved.length; term++) {
      int x = moved[term] >>> leftShift & mask;
      int y = moved[term] >>> rightShift & mask;
      int swap = (x ^ y) << leftShift | (x ^ y) << rightShift | 1;
      moved[term] ^= swap & ((y - x) >> 31);
    }
  }

  private PairSet firstPairs(int[] moved) {
    PairSet pairs = new PairSet(level);
    for (int term : moved) {
      pairs.add(term >>> (level.number() + 1));
    }
    return pairs;
  }

  /**
   * Sorts the terms in linear time. No two terms share a pair of points, so the index of a term is
   * the rank of its first two points among all first pairs.
   */
  private Turn sortTerms(int[] moved, PairSet firstPairs) {
    int firstPairShift = level.number() + 1;
    int[] counts = firstPairs.runningCounts();
    int[] terms = new int[moved.length];
    for (int term = 0; term < moved.length; term++) {
      int image = moved[term];
      int place = firstPairs.rank(image >>> firstPairShift, counts);
      terms[place] = image >>> 1;
      // The array is reused for the sign map, since this element is no longer needed.
      moved[term] = place << 1 | (image & 1);
    }
    return new Turn(new Primary(level, terms), new SignMap(moved));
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
