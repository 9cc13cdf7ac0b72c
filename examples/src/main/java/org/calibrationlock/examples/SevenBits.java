package org.calibrationlock.examples;

import java.util.List;
import org.calibrationlock.algebra.Calibration;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.algebra.Primary;
import org.calibrationlock.algebra.Rotation;

/** The paper's smallest case, term by term: one character on seven signs. It gives no secrecy. */
public final class SevenBits {
  private SevenBits() {}

  /** Runs the example, which takes no arguments. */
  public static void main(String[] args) {
    Level level = new Level(3);
    Lock alice =
        Lock.of(level, List.of(new Rotation(4, 6), new Rotation(2, 4), new Rotation(2, 6)));
    Lock bob = Lock.of(level, List.of(new Rotation(5, 7), new Rotation(3, 5)));

    // The seven bits of K, and a spare 0.
    Calibration message =
        show("message", Calibration.of(Primary.first(level), new byte[] {(byte) ('K' << 1)}));
    Calibration pass1 = show("1 Alice locks", alice.apply(message));
    Calibration pass2 = show("2 Bob adds his lock", bob.apply(pass1));
    Calibration pass3 = show("3 Alice removes hers", alice.inverse().apply(pass2));
    Calibration opened = show("4 Bob opens", bob.inverse().apply(pass3));

    System.out.println("Bob reads: " + (char) (Byte.toUnsignedInt(opened.signs()[0]) >>> 1));
    System.out.println("So can anyone who saw the three passes.");
  }

  private static Calibration show(String step, Calibration calibration) {
    Primary terms = calibration.terms();
    System.out.printf("%-21s", step);
    for (int term = 0; term < terms.level().terms(); term++) {
      System.out.printf(
          " %ce%d%d%d",
          calibration.sign(term) > 0 ? '+' : '-', terms.a(term), terms.b(term), terms.c(term));
    }
    System.out.println();
    return calibration;
  }
}
