package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.MIB;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Prints the results as a Markdown table, with one figure in each cell. */
final class Table {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Table() {}

  static void printHeader() {
    System.out.println(
        "JDK " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    print("work", "unit", "ours", "peer", "peer's", "ours / peer's");
    System.out.println("|---|---|--:|---|--:|--:|");
  }

  /** Prints a figure that has no peer. */
  static void row(String work, String unit, double ours) {
    print(work, unit, rounded(ours), "", "", "");
  }

  static void row(String work, String unit, double ours, String peer, double theirs) {
    String ratio = String.format(Locale.ROOT, "%.2f", ours / theirs);
    print(work, unit, rounded(ours), peer, rounded(theirs), ratio);
  }

  /** Prints two times for the same number of bytes as speeds. */
  static void speed(String work, long bytes, double ourSeconds, String peer, double theirSeconds) {
    double gibibytes = bytes / (1024.0 * MIB);
    row(work, "GiB/s", gibibytes / ourSeconds, peer, gibibytes / theirSeconds);
  }

  /** Prints the samples "lock" and "open", each beside the one that has the peer's name added. */
  static void lockAndOpenSpeeds(String work, long bytes, Medians seconds, String peer) {
    for (String direction : List.of("lock", "open")) {
      speed(
          work + ", " + direction,
          bytes,
          seconds.of(direction),
          peer,
          seconds.of(direction + peer));
    }
  }

  static void notRun(String work, String missingProperty) {
    print(work, "", "", "not run: give -D" + missingProperty, "", "");
  }

  private static String rounded(double value) {
    return new BigDecimal(value, THREE_DIGITS).toPlainString();
  }

  private static void print(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }
}
