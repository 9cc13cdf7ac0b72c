package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.MIB;
import static org.calibrationlock.benchmarks.UpdateBenchmark.MESSAGE_BYTES;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.calibrationlock.algebra.Level;
import org.openjdk.jmh.runner.RunnerException;

/** The rows that JMH measures inside this JVM. */
final class LibraryRows {
  /** On JDK 17, a stream that encrypts needs up to 4.5 s to reach its steady speed. */
  static final int WARM_UP_SECONDS = 6;

  /** X-Wing is so much code that the JIT needs about 10 s for it on two cores. */
  static final int X_WING_WARM_UP_SECONDS = 14;

  private LibraryRows() {}

  static void textbook() throws IOException, InterruptedException, RunnerException {
    Medians seconds = Medians.ofJmh(TextbookBenchmark.class, WARM_UP_SECONDS);
    Table.row("Textbook stage, level 8", "us", seconds.of("stage8") * 1e6);
    papersProgram();
    Table.row(
        "Textbook stage, level 10",
        "ns a term",
        seconds.of("stage10") * 1e9 / Level.MAX.terms(),
        "level 8",
        seconds.of("stage8") * 1e9 / Level.DEFAULT.terms());
    for (String direction : List.of("Lock", "Open")) {
      double first = seconds.of("spread" + direction + "One");
      double all = seconds.of("spread" + direction + "Many");
      double further = (all - first) / (TextbookBenchmark.LONG_BLOCKS - 1);
      String work = "SpreadPadding " + direction + ", further block";
      Table.row(work, "us", further * 1e6, "first block", first * 1e6);
    }
  }

  private static void papersProgram() throws IOException, InterruptedException {
    String work = "CalCrypt.py stage, level 8";
    String program = System.getProperty("paper", "");
    if (program.isEmpty()) {
      Table.notRun(work, "paper");
      return;
    }
    try (Scratch scratch = new Scratch()) {
      Table.row(work, "s", new ShortCommands(scratch).papersStage(Path.of(program)));
    }
  }

  static void update() throws RunnerException {
    Medians medians = Medians.ofJmh(UpdateBenchmark.class, WARM_UP_SECONDS);
    Table.lockAndOpenSpeeds("update", MESSAGE_BYTES, medians, "Bare");
    double toKilobytesPerMib = 1e-3 * MIB / MESSAGE_BYTES;
    for (String direction : List.of("lock", "open")) {
      Table.row(
          "update, " + direction + ", allocation",
          "KB a MiB",
          medians.bytesOf(direction) * toKilobytesPerMib,
          "Bare",
          medians.bytesOf(direction + "Bare") * toKilobytesPerMib);
    }
  }

  static void streams() throws RunnerException {
    Medians seconds = Medians.ofJmh(StreamBenchmark.class, WARM_UP_SECONDS);
    Table.lockAndOpenSpeeds("LockStreams", MESSAGE_BYTES, seconds, "Tink");
  }

  static void files() throws RunnerException {
    Medians seconds = Medians.ofJmh(FileBenchmark.class, WARM_UP_SECONDS);
    Table.lockAndOpenSpeeds("file to file", FileBenchmark.FILE_BYTES, seconds, "Tink");
  }

  static void shortMessages() throws RunnerException {
    Medians seconds = Medians.ofJmh(RowBenchmark.class, X_WING_WARM_UP_SECONDS);
    microseconds("100 bytes", seconds, "oneCipher", "tink");
    microseconds("100 bytes", seconds, "oneCipher", "barePrimitives");
    microseconds("100 bytes", seconds, "newCiphers", "oneCipher");
    microseconds("100 bytes", seconds, "keyring", "oneCipher");
  }

  static void exchange() throws RunnerException {
    Medians seconds = Medians.ofJmh(ExchangeBenchmark.class, X_WING_WARM_UP_SECONDS);
    microseconds("suite 1, level 8", seconds, "exchange", "hpkeAlone");
  }

  static void audit() throws RunnerException {
    Medians seconds = Medians.ofJmh(AuditBenchmark.class, WARM_UP_SECONDS);
    Table.row("audit, level 8", "ms", seconds.of("level8") * 1e3);
    Table.row("audit, level 10", "ms", seconds.of("level10") * 1e3);
  }

  /** Prints one benchmark method beside another. */
  static void microseconds(String work, Medians seconds, String ours, String peer) {
    Table.row(work + ", " + ours, "us", seconds.of(ours) * 1e6, peer, seconds.of(peer) * 1e6);
  }
}
