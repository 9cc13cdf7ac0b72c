package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.MIB;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.calibrationlock.algebra.Level;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the groups of rows that the property "rows" matches, and prints one table. */
public final class Comparison {
  private static final List<String> DIRECTIONS = List.of("lock", "open");

  /** On JDK 17, a stream that locks needs up to 4.5 s to reach its steady speed. */
  private static final int WARM_UP_SECONDS = 6;

  /** HPKE is so much code that the JIT needs about 10 s for it on two cores. */
  private static final int LONG_WARM_UP_SECONDS = 14;

  private interface Group {
    void run() throws IOException, InterruptedException, RunnerException;
  }

  private Comparison() {}

  /** Takes no arguments. */
  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    System.out.println(
        "JDK " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    System.out.println("| work | ours | beside | ratio |");
    System.out.println("|---|---|---|---|");
    group("textbook", Comparison::textbook);
    group("update", Comparison::update);
    group(
        "streams",
        () ->
            speeds(
                "LockStreams",
                Medians.ofJmh(StreamBenchmark.class, WARM_UP_SECONDS),
                "Tink",
                UpdateBenchmark.MESSAGE_BYTES));
    group(
        "files",
        () ->
            speeds(
                "file to file",
                Medians.ofJmh(FileBenchmark.class, WARM_UP_SECONDS),
                "Tink",
                FileBenchmark.FILE_BYTES));
    group("age", () -> age(400L * MIB));
    group("age", () -> age(4096L * MIB));
    group("exchange", Comparison::exchange);
    group("version", Comparison::version);
    group("audit", Comparison::audit);
  }

  private static void group(String name, Group group)
      throws IOException, InterruptedException, RunnerException {
    if (name.matches(System.getProperty("rows"))) {
      group.run();
    }
  }

  private static void textbook() throws IOException, InterruptedException, RunnerException {
    Medians times = Medians.ofJmh(TextbookBenchmark.class, WARM_UP_SECONDS);
    String paper = System.getProperty("paper", "");
    if (paper.isEmpty()) {
      row("Textbook stage, level 8 | %.1f us | not run: give -Dpaper |", times.of("stage8") * 1e6);
    } else {
      try (Scratch scratch = new Scratch()) {
        double theirs = new Processes(scratch).papersStage(Path.of(paper));
        row(
            "Textbook stage, level 8 | %.1f us | CalCrypt.py %.1f s | %,.0f times faster",
            times.of("stage8") * 1e6, theirs, theirs / times.of("stage8"));
      }
    }
    double term8 = times.of("stage8") * 1e9 / Level.DEFAULT.terms();
    double term10 = times.of("stage10") * 1e9 / Level.MAX.terms();
    row(
        "Textbook stage, level 10 | %.1f ns a term | level 8 %.1f ns | %.2f times the cost",
        term10, term8, term10 / term8);
    for (String direction : List.of("Lock", "Open")) {
      double first = times.of("spread" + direction + "One");
      double further =
          (times.of("spread" + direction + "Many") - first) / (TextbookBenchmark.LONG_BLOCKS - 1);
      row(
          "SpreadPadding %s, further block | %.1f us | first block %.1f us | %.2f of its cost",
          direction, further * 1e6, first * 1e6, further / first);
    }
  }

  private static void update() throws RunnerException {
    Medians times = Medians.ofJmh(UpdateBenchmark.class, WARM_UP_SECONDS);
    speeds("update", times, "Bare", UpdateBenchmark.MESSAGE_BYTES);
    for (String direction : DIRECTIONS) {
      double ours = times.of(direction + " bytes") * MIB / UpdateBenchmark.MESSAGE_BYTES;
      double bare = times.of(direction + "Bare bytes") * MIB / UpdateBenchmark.MESSAGE_BYTES;
      row(
          "update, %s, allocation | %,.0f bytes a MiB | Bare %,.0f | %.2f times as much",
          direction, ours, bare, ours / bare);
    }
  }

  private static void age(long bytes) throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Medians times = new Processes(scratch).files(bytes);
      String work = "calock, " + bytes / MIB + " MiB";
      speeds(work, times, "Age", bytes);
      row(
          "%s, resident | lock %.0f MiB, open %.0f MiB | |",
          work, times.of("lock bytes") / MIB, times.of("open bytes") / MIB);
    }
  }

  private static void exchange() throws RunnerException {
    Medians times = Medians.ofJmh(ExchangeBenchmark.class, LONG_WARM_UP_SECONDS);
    row(
        "Sealed exchange | %.2f ms | HPKE alone %.2f ms | %.2f times the cost",
        times.of("exchange") * 1e3,
        times.of("hpkeAlone") * 1e3,
        times.of("exchange") / times.of("hpkeAlone"));
  }

  private static void version() throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Medians times = new Processes(scratch).startUp();
      row(
          "calock -version | %.0f ms | empty JVM %.0f ms | %.2f times the cost",
          times.of("version") * 1e3,
          times.of("empty") * 1e3,
          times.of("version") / times.of("empty"));
    }
  }

  private static void audit() throws RunnerException {
    Medians times = Medians.ofJmh(AuditBenchmark.class, WARM_UP_SECONDS);
    row(
        "audit | level 8 %.1f ms, level 10 %.0f ms | |",
        times.of("level8") * 1e3, times.of("level10") * 1e3);
  }

  private static void speeds(String work, Medians times, String peer, long bytes) {
    double gibibytes = bytes / (1024.0 * MIB);
    for (String direction : DIRECTIONS) {
      double ours = times.of(direction);
      double theirs = times.of(direction + peer);
      row(
          "%s, %s | %.2f GiB/s | %s %.2f GiB/s | %.2f times the speed",
          work, direction, gibibytes / ours, peer, gibibytes / theirs, theirs / ours);
    }
  }

  @FormatMethod
  private static void row(String format, Object... values) {
    System.out.println("| " + String.format(Locale.ROOT, format, values) + " |");
  }
}
