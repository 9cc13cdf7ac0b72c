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

  /** X-Wing is so much code that the JIT needs about 10 s for it on two cores. */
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
    group("rows", Comparison::rows);
    for (long bytes : new long[] {400L * MIB, 4096L * MIB}) {
      group("discard", () -> discard(bytes));
      group("age", () -> age(bytes));
      group("live", () -> live(bytes));
    }
    group("start", Comparison::fewBytes);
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
        double theirs = new ShortCommands(scratch).papersStage(Path.of(paper));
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

  private static void rows() throws RunnerException {
    Medians times = Medians.ofJmh(RowBenchmark.class, LONG_WARM_UP_SECONDS);
    for (String pair :
        List.of("oneCipher tink", "oneCipher floor", "newCiphers oneCipher", "keyring oneCipher")) {
      String[] names = pair.split(" ", -1);
      double ours = times.of(names[0]);
      double theirs = times.of(names[1]);
      row(
          "100 bytes, %s | %.1f us | %s %.2f us | %.2f times the cost",
          names[0], ours * 1e6, names[1], theirs * 1e6, ours / theirs);
    }
  }

  private static void discard(long bytes) throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Medians times = new LargeCommands(scratch, bytes).discarding();
      String work = "calock, " + bytes / MIB + " MiB, thrown away";
      speed(work, times.of("discard"), "Age", times.of("discardAge"), bytes);
      speed(work + ", AVX2", times.of("discardAvx2"), "Age", times.of("discardAge"), bytes);
    }
  }

  private static void live(long bytes) throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Medians times = new LargeCommands(scratch, bytes).live();
      String work = "calock, " + bytes / MIB + " MiB, live";
      speed(work, times.of("send"), "Age and socat", times.of("sendAge"), bytes);
      speed(work, times.of("send"), "Age and socat -b 262144", times.of("sendAgeTuned"), bytes);
      row(
          "%s, resident | sender %.0f MiB, receiver %.0f MiB | |",
          work, times.of("send bytes") / MIB, times.of("receive bytes") / MIB);
    }
  }

  private static void fewBytes() throws IOException, InterruptedException {
    String earlier = System.getProperty("earlier", "");
    if (earlier.isEmpty()) {
      row("calock -lock -own, 3 bytes | not run: give -Dearlier | |");
      return;
    }
    try (Scratch scratch = new Scratch()) {
      Medians times = new ShortCommands(scratch).fewBytes(Path.of(earlier));
      row(
          "calock -lock -own, 3 bytes | %.0f ms | earlier %.0f ms | %.2f times the cost",
          times.of("ours") * 1e3,
          times.of("earlier") * 1e3,
          times.of("ours") / times.of("earlier"));
    }
  }

  private static void age(long bytes) throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Medians times = new LargeCommands(scratch, bytes).fileToFile();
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
      Medians times = new ShortCommands(scratch).version();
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
    for (String direction : DIRECTIONS) {
      speed(work + ", " + direction, times.of(direction), peer, times.of(direction + peer), bytes);
    }
  }

  private static void speed(String work, double ours, String peer, double theirs, long bytes) {
    double gibibytes = bytes / (1024.0 * MIB);
    row(
        "%s | %.2f GiB/s | %s %.2f GiB/s | %.2f times the speed",
        work, gibibytes / ours, peer, gibibytes / theirs, theirs / ours);
  }

  @FormatMethod
  private static void row(String format, Object... values) {
    System.out.println("| " + String.format(Locale.ROOT, format, values) + " |");
  }
}
