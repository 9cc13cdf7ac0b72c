package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.MIB;

import java.io.IOException;
import java.nio.file.Path;

/** The rows that time calock as a whole process. */
final class CommandRows {
  private CommandRows() {}

  static void lockAndDiscard(long bytes) throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Medians seconds = new LargeCommands(scratch, bytes).lockAndDiscard();
      String work = "calock, " + bytes / MIB + " MiB, thrown away";
      double age = seconds.of("discardAge");
      Table.speed(work, bytes, seconds.of("discard"), "Age", age);
      Table.speed(work + ", AVX2", bytes, seconds.of("discardAvx2"), "Age", age);
    }
  }

  static void fileToFile(long bytes) throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Medians medians = new LargeCommands(scratch, bytes).fileToFile();
      String work = "calock, " + bytes / MIB + " MiB";
      Table.lockAndOpenSpeeds(work, bytes, medians, "Age");
      resident(work, medians, "lock", "open");
    }
  }

  static void live(long bytes) throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Medians medians = new LargeCommands(scratch, bytes).live();
      String work = "calock, " + bytes / MIB + " MiB, live";
      double ours = medians.of("send");
      Table.speed(work, bytes, ours, "Age and socat", medians.of("sendAge"));
      Table.speed(work, bytes, ours, "Age and socat -b 262144", medians.of("sendAgeTuned"));
      resident(work, medians, "send", "receive");
    }
  }

  static void fewBytes() throws IOException, InterruptedException {
    String work = "calock -lock -own, 3 bytes";
    String earlier = System.getProperty("earlier", "");
    if (earlier.isEmpty()) {
      Table.notRun(work, "earlier");
      return;
    }
    try (Scratch scratch = new Scratch()) {
      Medians seconds = new ShortCommands(scratch).fewBytes(Path.of(earlier));
      Table.row(work, "ms", seconds.of("ours") * 1e3, "earlier", seconds.of("earlier") * 1e3);
    }
  }

  static void version() throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Medians seconds = new ShortCommands(scratch).version();
      double ours = seconds.of("version") * 1e3;
      Table.row("calock -version", "ms", ours, "empty JVM", seconds.of("empty") * 1e3);
    }
  }

  /** Prints the peak resident memory of each of the named processes. */
  static void resident(String work, Medians medians, String... processes) {
    for (String process : processes) {
      Table.row(work + ", resident, " + process, "MiB", medians.bytesOf(process) / MIB);
    }
  }
}
