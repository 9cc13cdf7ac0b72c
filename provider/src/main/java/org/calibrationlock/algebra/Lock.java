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
    int[] moved = replacePoints(terms.packed());
    sortNeighbours(moved, 1);
    sortNeighbours(moved, 0);
    sortNeighbours(moved, 1);
    return place(moved, firstPairs(moved));
  }

  /** Returns each term's image, unsorted, packed and doubled, plus 1 if its sign has flipped. */
  private int[] replacePoints(int[] terms) {
    int bits = level.number();
    int[] firsts = imagesShiftedBy(2 * bits);
    int[] seconds = imagesShiftedBy(bits);
    int[] thirds = imagesShiftedBy(0);
    int[] moved = new int[terms.length];
    for (int term = 0; term < terms.length; term++) {
      // Masking by a table's own length also spares the bounds check.
      moved[term] =
          firsts[terms[term] >>> (2 * bits) & (firsts.length - 1)]
              ^ seconds[terms[term] >>> bits & (seconds.length - 1)]
              ^ thirds[terms[term] & (thirds.length - 1)];
    }
    return moved;
  }

  /** Returns the images with each point moved to its field of a term, and each sign left alone. */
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
   * @param right the right one of the two, counting from the last point as 0
   */
  private void sortNeighbours(int[] moved, int right) {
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

  private Pairs firstPairs(int[] moved) {
    Pairs pairs = new Pairs(level);
    for (int term : moved) {
      pairs.add(term >>> (level.number() + 1));
    }
    return pairs;
  }

  /** Two points fix a term, so its place is the rank of its first pair, and nothing is sorted. */
  private Turn place(int[] moved, Pairs firstPairs) {
    int toFirstPair = level.number() + 1;
    int[] counts = firstPairs.runningCounts();
    int[] terms = new int[moved.length];
    for (int term = 0; term < moved.length; term++) {
      int image = moved[term];
      int place = firstPairs.rank(image >>> toFirstPair, counts);
      terms[place] = image >>> 1;
      // The image has served, so its slot becomes an entry of the sign map.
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
