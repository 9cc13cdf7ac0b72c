package org.calibrationlock.conformance.paper;

import java.io.PrintStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Primary;

/** Prints each P code with its number of sign patterns and one of them. */
public final class PCodeReport {
  private PCodeReport() {}

  /**
   * Prints one code a line to {@code out}, and remarks to {@code notes}.
   *
   * @param allPrimaries whether to count over every primary of level 3, not the first alone
   */
  public static void print(Level level, boolean allPrimaries, PrintStream out, PrintStream notes) {
    SortedMap<Integer, PCodes.Tally> tallies = new TreeMap<>();
    Map<Integer, String> witnessPrimaries = new TreeMap<>();
    if (allPrimaries) {
      for (String digits : primaries(level)) {
        PCodes.of(Primary.of(level, i -> HexFormat.fromHexDigit(digits.charAt(i))))
            .forEach(
                (code, tally) -> {
                  witnessPrimaries.putIfAbsent(code, digits);
                  tallies.merge(code, tally, PCodes.Tally::plus);
                });
      }
    } else {
      tallies.putAll(PCodes.of(Primary.first(level)));
    }
    tallies.forEach(
        (code, tally) ->
            out.println(
                "P" + code + " " + tally.patterns() + " " + pattern(level, tally.witness())));

    long cayleyDicksonCode =
        new MultiplicationTable(MultiplicationTable.cayleyDickson(level)).code();
    long others = tallies.keySet().stream().filter(code -> code != cayleyDicksonCode).count();
    notes.printf(
        Locale.ROOT,
        "There are %d codes beside %d, which is that of the %s.%n",
        others,
        cayleyDicksonCode,
        level.number() == 3 ? "octonions" : "sedenions");
    witnessPrimaries.forEach(
        (code, digits) ->
            notes.println("The pattern of code " + code + " is on the primary " + digits));
    if (level.number() == 4) {
      new RotationClaim().findings().forEach(notes::println);
    }
  }

  private static List<String> primaries(Level level) {
    Census census = new Census(level, 3);
    census.visitAll(done -> {});
    return census.strings();
  }

  private static String pattern(Level level, long minuses) {
    StringBuilder pattern = new StringBuilder();
    for (int term = 0; term < level.terms(); term++) {
      pattern.append((minuses >>> term & 1) == 0 ? '+' : '-');
    }
    return pattern.toString();
  }
}
