package org.calibrationlock.conformance.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.algebra.Primary;
import org.calibrationlock.algebra.Rotation;
import org.calibrationlock.conformance.paper.MultiplicationTable;

/**
 * Finds a lock on one parity that takes one pass to another.
 *
 * <p>A lock keeps products: if xy = z before it, the same holds of their images after it. Each
 * point that moves is the product of point 1 and a point that stays. So the image of point 1 gives
 * every other image, sign included, and there are at most 2^(N-1) images to try.
 */
final class LockSearch {
  private final InterceptedPass from;
  private final InterceptedPass to;
  private final Level level;
  private final MultiplicationTable before;
  private final MultiplicationTable after;

  LockSearch(InterceptedPass from, InterceptedPass to) {
    this.from = from;
    this.to = to;
    level = from.level();
    before = new MultiplicationTable(from.firstBlock());
    after = new MultiplicationTable(to.firstBlock());
  }

  /** Returns a lock on the odd or the even points that fits every block, if there is one. */
  Optional<Lock> find(boolean odd) {
    return IntStream.iterate(1, guess -> guess <= (odd ? level.points() : 1), guess -> guess + 2)
        .mapToObj(guess -> images(odd, guess))
        .filter(this::preservesProducts)
        .flatMap(images -> toLock(odd, images).stream())
        .filter(this::fitsEveryBlock)
        .findFirst();
  }

  /** Returns each point's signed image, or 0 if no lock of this parity can give the passes. */
  private int[] images(boolean odd, int imageOfOne) {
    int[] images = new int[level.points() + 1];
    images[1] = imageOfOne;
    for (int fixed = odd ? 2 : 3; fixed <= level.points(); fixed += 2) {
      int product = before.multiply(1, fixed);
      int image = Integer.signum(product) * after.multiply(imageOfOne, fixed);
      images[fixed] = fixed;
      if (Math.abs(product) % 2 != fixed % 2 && Math.abs(image) % 2 != fixed % 2) {
        images[Math.abs(product)] = image;
      }
    }
    return images;
  }

  /** Rejects a wrong guess quickly, usually within a few terms. */
  private boolean preservesProducts(int[] images) {
    Primary terms = from.terms();
    for (int term = 0; term < level.terms(); term++) {
      int x = images[terms.a(term)];
      int y = images[terms.b(term)];
      int product = before.multiply(terms.a(term), terms.b(term));
      int expected = Integer.signum(product) * images[terms.c(term)];
      if (expected == 0
          || Integer.signum(x * y) * after.multiply(Math.abs(x), Math.abs(y)) != expected) {
        return false;
      }
    }
    return true;
  }

  /** Finds rotations that undo the images. A reflection has none, as one minus sign remains. */
  private Optional<Lock> toLock(boolean odd, int[] images) {
    List<Rotation> undoing = new ArrayList<>();
    for (int point = odd ? 1 : 2; point <= level.points(); point += 2) {
      if (images[point] == -point && point + 2 > level.points()) {
        return Optional.empty();
      }
      while (images[point] != point) {
        int other = images[point] == -point ? point + 2 : Math.abs(images[point]);
        Rotation rotation =
            images[point] > 0 ? new Rotation(other, point) : new Rotation(point, other);
        Arrays.setAll(images, p -> MultiplicationTable.rotate(rotation, images[p]));
        undoing.add(rotation);
      }
    }
    return Optional.of(Lock.of(level, undoing).inverse());
  }

  private boolean fitsEveryBlock(Lock lock) {
    Lock.Turn turn = lock.turn(from.terms());
    byte[] turned = new byte[level.signBytes()];
    for (int index = 0; index < from.blocks(); index++) {
      turn.signs().apply(from.block(index), 0, turned, 0);
      if (!Arrays.equals(turned, to.block(index))) {
        return false;
      }
    }
    return turn.terms().equals(to.terms());
  }
}
