package org.calibrationlock.conformance.paper;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.calibrationlock.algebra.Level;

/** Computes the paper's three tables, and prints each value beside the one that the paper gives. */
public final class Tables {
  private static final int MAX_UNROUNDED_DIGITS = 12;
  private static final List<Level> LEVELS =
      IntStream.rangeClosed(Level.MIN.number(), Level.MAX.number()).mapToObj(Level::new).toList();

  private final PrintStream out;
  private final List<String> exactValues = new ArrayList<>();
  private int differences;

  private Tables(PrintStream out) {
    this.out = out;
  }

  /** Computes and prints the tables at levels 3 to 10. */
  public static void print(PrintStream out) {
    new Tables(out).printAll();
  }

  private void printAll() {
    out.println("Table 1: dimensions");
    column("Dimension", Level::points, "7 15 31 63 127 255 511 1023");
    column(
        "Rotations",
        level -> TableValues.choose(level.points(), 2),
        "21 105 465 1953 8001 32385 130305 522753");
    column("Message bits", Level::terms, "7 35 155 651 2667 10795 43435 174251");
    bigColumn(
        "Representation space",
        level -> TableValues.primariesByRecursion(level.number()),
        "30 64.8e6 8.2e26 9.8e76 1.8e199 6.1e485 1.9e1140 5.3e2607");
    boolean equal = true;
    for (Level level : LEVELS) {
      equal &=
          TableValues.primariesByOrbit(level)
              .equals(TableValues.primariesByRecursion(level.number()));
    }
    out.println("  The theorem's recursion equals n!/|GL(N, 2)| at every level: " + equal);

    out.println();
    out.println("Table 2: parameters");
    column(
        "Codes",
        level -> TableValues.choose(level.points(), 3),
        "35 455 4495 39711 333375 2731135 22108415 177910271");
    column(
        "P code",
        level -> algebra(level).code(),
        "28 252 2156 18732 159852 1331820 10902892 88310124");
    bigColumn(
        "Internal count, as 2^n",
        level -> BigInteger.TWO.pow(level.points()),
        "127 32768 2.1e9 9.2e18 1.7e38 5.8e76 6.7e153 9.0e307");
    out.println(
        "  The text defines this column as 2^m, the number of sign patterns, which differs from level 4 up:");
    out.println(
        "  " + String.join(", ", LEVELS.stream().map(level -> "2^" + level.terms()).toList()));
    column("All-even terms", TableValues::allEvenTerms, "1 7 35 155 651 2667 10795 43435");

    out.println();
    out.println("Table 3: subalgebras");
    Map<Level, long[]> counted = new HashMap<>();
    Function<Level, long[]> subalgebras =
        level -> counted.computeIfAbsent(level, l -> TableValues.subalgebras(l, algebra(l)));
    column(
        "Octonions", level -> subalgebras.apply(level)[28], "1 8 50 310 2046 14478 107950 831470");
    column("P4", level -> subalgebras.apply(level)[4], "0 7 63 413 2583 16905 118251 873901");
    column("P12", level -> subalgebras.apply(level)[12], "0 0 42 504 4158 30996 229194 1729728");
    column("P14", level -> subalgebras.apply(level)[14], "0 0 0 168 3024 34776 332640 2912616");

    out.println();
    out.println("The rounded values above, in full:");
    exactValues.forEach(out::println);
    out.println();
    out.println(differences + " printed values differ from the computed ones.");
  }

  private static MultiplicationTable algebra(Level level) {
    return new MultiplicationTable(MultiplicationTable.cayleyDickson(level));
  }

  private void column(String name, ToLongFunction<Level> computed, String printed) {
    bigColumn(name, level -> BigInteger.valueOf(computed.applyAsLong(level)), printed);
  }

  private void bigColumn(String name, Function<Level, BigInteger> computed, String printedValues) {
    out.println();
    out.printf("  %-24s %14s %12s%n", name, "computed", "printed");
    String[] printed = printedValues.split(" ", -1);
    for (Level level : LEVELS) {
      BigInteger value = computed.apply(level);
      String shown = value.toString();
      if (shown.length() > MAX_UNROUNDED_DIGITS) {
        exactValues.add("  " + name + ", " + level + ": " + value);
        shown = String.format(Locale.ROOT, "%.2e", new BigDecimal(value)).replace("e+", "e");
      }
      String paperValue = printed[level.number() - Level.MIN.number()];
      boolean agrees = agrees(value, paperValue);
      differences += agrees ? 0 : 1;
      out.printf("    %-22s %14s %12s%s%n", level, shown, paperValue, agrees ? "" : "  <- differs");
    }
  }

  /** A short printed value agrees if it is the true one rounded, or cut off, at its last digit. */
  static boolean agrees(BigInteger value, String printed) {
    BigDecimal paperValue = new BigDecimal(printed);
    if (!printed.contains("e")) {
      return paperValue.toBigIntegerExact().equals(value);
    }
    BigDecimal exact = new BigDecimal(value);
    return Stream.of(RoundingMode.HALF_UP, RoundingMode.DOWN)
        .map(mode -> exact.round(new MathContext(paperValue.precision(), mode)))
        .anyMatch(rounded -> rounded.compareTo(paperValue) == 0);
  }
}
