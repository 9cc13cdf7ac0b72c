package org.calibrationlock.conformance.paper;

import java.util.stream.IntStream;
import org.calibrationlock.algebra.Calibration;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Primary;
import org.calibrationlock.algebra.Rotation;

/** The products of a calibration: each term ±(a, b, c) says that ab = ±c, bc = ±a and ca = ±b. */
public final class MultiplicationTable {
  private final Level level;
  private final int rowBits;

  /** For each two different points, their product: a point, negated if its sign is minus. */
  private final short[] products;

  /** Builds the table from the terms and signs. */
  public MultiplicationTable(Calibration calibration) {
    level = calibration.level();
    rowBits = level.number();
    products = new short[1 << (2 * rowBits)];
    Primary terms = calibration.terms();
    for (int term = 0; term < level.terms(); term++) {
      int sign = calibration.sign(term);
      define(terms.a(term), terms.b(term), sign * terms.c(term));
      define(terms.b(term), terms.c(term), sign * terms.a(term));
      define(terms.c(term), terms.a(term), sign * terms.b(term));
    }
  }

  private void define(int a, int b, int product) {
    products[a << rowBits | b] = (short) product;
    products[b << rowBits | a] = (short) -product;
  }

  /** Returns the calibration of the octonions at level 3, the sedenions at level 4, and so on. */
  static Calibration cayleyDickson(Level level) {
    Primary first = Primary.first(level);
    byte[] signs = new byte[level.signBytes()];
    for (int term = 0; term < level.terms(); term++) {
      if (doubledSign(first.a(term), first.b(term), level.number()) > 0) {
        signs[term / 8] |= (byte) (0x80 >>> (term % 8));
      }
    }
    return Calibration.of(first, signs);
  }

  /** Returns the sign of the product of two units, by (a, b)(c, d) = (ac - d*b, da + bc*). */
  private static int doubledSign(int x, int y, int doublings) {
    if (doublings == 0) {
      return 1;
    }
    int half = 1 << (doublings - 1);
    int conjugate = y % half == 0 ? 1 : -1;
    if (x < half) {
      return y < half ? doubledSign(x, y, doublings - 1) : doubledSign(y - half, x, doublings - 1);
    }
    return y < half
        ? conjugate * doubledSign(x - half, y, doublings - 1)
        : -conjugate * doubledSign(y - half, x - half, doublings - 1);
  }

  /** Returns the image of a point, or of its negative, under a rotation. */
  public static int rotate(Rotation rotation, int signedPoint) {
    int point = Math.abs(signedPoint);
    int sign = Integer.signum(signedPoint);
    if (point == rotation.i()) {
      return sign * rotation.j();
    }
    return point == rotation.j() ? -sign * rotation.i() : signedPoint;
  }

  /** Multiplies two different points. */
  public int multiply(int a, int b) {
    return products[a << rowBits | b];
  }

  /** Returns 1 if (ab)c differs from a(bc), and else 0, for three different points. */
  int associator(int a, int b, int c) {
    int ab = multiply(a, b);
    int bc = multiply(b, c);
    // The points of one term associate, and there the table gives 0 on both sides.
    int left = Integer.signum(ab) * multiply(Math.abs(ab), c);
    int right = Integer.signum(bc) * multiply(a, Math.abs(bc));
    return (left ^ right) >>> 31;
  }

  /** Returns the P code: the number of triads a &lt; b &lt; c that do not associate. */
  long code() {
    return code(IntStream.rangeClosed(1, level.points()).toArray());
  }

  /** Returns the P code of the subalgebra on some points, given in ascending order. */
  long code(int[] points) {
    long code = 0;
    for (int a = 0; a < points.length; a++) {
      for (int b = a + 1; b < points.length; b++) {
        for (int c = b + 1; c < points.length; c++) {
          code += associator(points[a], points[b], points[c]);
        }
      }
    }
    return code;
  }
}
