package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Processes.BIN;
import static org.calibrationlock.benchmarks.Processes.CALOCK;
import static org.calibrationlock.benchmarks.Processes.ROOT;
import static org.calibrationlock.benchmarks.Processes.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;

/** Times commands whose cost is mostly start-up, each alternating with its peer. */
final class ShortCommands {
  private static final int ROUNDS = 101;

  private final Scratch scratch;
  private final Processes processes;

  /** Does nothing, to time an empty JVM. */
  static final class Empty {
    private Empty() {}

    public static void main(String[] args) {}
  }

  ShortCommands(Scratch scratch) {
    this.scratch = scratch;
    processes = new Processes(scratch);
  }

  Medians version() throws IOException, InterruptedException {
    String classes = ROOT.resolve("benchmarks/target/classes").toString();
    processes.time("first", command(CALOCK, "-version"));
    for (int round = 0; round < ROUNDS; round++) {
      processes.time("version", command(CALOCK, "-version"));
      processes.time(
          "empty", List.of(BIN.resolve("java").toString(), "-cp", classes, Empty.class.getName()));
    }
    return processes.medians();
  }

  /** Locks a few bytes with this calock and another, each with a keystore that it made itself. */
  Medians fewBytes(Path earlierLauncher) throws IOException, InterruptedException {
    Files.writeString(scratch.file("plain"), "few");
    Map<String, String> launchers =
        Map.of("ours", CALOCK, "earlier", earlierLauncher.toAbsolutePath().toString());
    for (int round = -1; round < ROUNDS; round++) {
      for (Map.Entry<String, String> launcher : launchers.entrySet()) {
        String store = " -keystore " + launcher.getKey() + ".p12 -storepass benchmark";
        if (round < 0) {
          processes.time("first", command(launcher.getValue(), "-genseckey" + store));
        } else {
          Files.deleteIfExists(scratch.file("locked"));
          processes.time(
              launcher.getKey(),
              command(launcher.getValue(), "-lock -own -in plain -out locked" + store));
        }
      }
    }
    return processes.medians();
  }

  /** Runs one stage of the paper's program: stage 2 of the recorded run at level 8. */
  double papersStage(Path program) throws IOException, InterruptedException {
    Files.copy(
        ROOT.resolve("testdata/reference/calcrypt/level8/m1.cry"),
        scratch.file("m1.cry"),
        StandardCopyOption.REPLACE_EXISTING);
    processes.time("paper", List.of("python3", program.toAbsolutePath().toString(), "m1.cry"));
    if (Files.notExists(scratch.file("m2.cry"))) {
      throw new IOException(program + " wrote no m2.cry");
    }
    return processes.medians().of("paper");
  }
}
