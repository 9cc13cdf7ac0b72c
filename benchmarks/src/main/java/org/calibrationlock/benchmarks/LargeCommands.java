package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Processes.CALOCK;
import static org.calibrationlock.benchmarks.Processes.CALOCK_PORT;
import static org.calibrationlock.benchmarks.Processes.command;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Times calock on a large file, alternating with {@code age}. */
final class LargeCommands {
  private static final String STORE = "-keystore k.p12 -storepass benchmark";
  private static final String LOCK = "-lock -own " + STORE + " -in plain -out ";
  private static final int DISCARDS_PER_ROUND = 7;
  private static final Pattern SOCAT_PORT = Pattern.compile("listening on AF=2 127.0.0.1:(\\d+)\n");

  /** socat with its default buffer of 8 KiB, and with one of 256 KiB. */
  private static final Map<String, String> SOCATS =
      Map.of("Age", "socat -u", "AgeTuned", "socat -u -b 262144");

  private final Scratch scratch;
  private final Processes processes;
  private final int rounds = Integer.getInteger("rounds", 3);

  LargeCommands(Scratch scratch, long bytes) throws IOException, InterruptedException {
    this.scratch = scratch;
    processes = new Processes(scratch);
    scratch.fill("plain", bytes);
    processes.makeKeystore(STORE);
    processes.run("keys", command("age-keygen", "-o age.key"));
    processes.run("first", command(CALOCK, "-version"));
  }

  /** Locks the file and throws the output away, both with and without AVX-512. */
  Medians lockAndDiscard() throws IOException, InterruptedException {
    for (int run = 0; run < DISCARDS_PER_ROUND * rounds; run++) {
      processes.time("discard", command(CALOCK, LOCK + "/dev/null"));
      processes.time("discardAge", command("age", "-e -i age.key plain"));
      processes.setJavaOptions("-XX:UseAVX=2");
      processes.time("discardAvx2", command(CALOCK, LOCK + "/dev/null"));
      processes.setJavaOptions("");
    }
    return processes.medians();
  }

  /** Locks and opens the file, each time to a new file. */
  Medians fileToFile() throws IOException, InterruptedException {
    Files.copy(scratch.file("plain"), scratch.file("locked"));
    Files.copy(scratch.file("plain"), scratch.file("opened"));
    for (int round = 0; round < rounds; round++) {
      runWithFreshOutput("locked", "lock", command(CALOCK, LOCK + "locked"));
      runWithFreshOutput(
          "opened", "open", command(CALOCK, "-open -own " + STORE + " -in locked -out opened"));
      checkRoundTrip();
      runWithFreshOutput("locked", "lockAge", command("age", "-e -i age.key -o locked plain"));
      runWithFreshOutput("opened", "openAge", command("age", "-d -i age.key -o opened locked"));
      checkRoundTrip();
    }
    return processes.medians();
  }

  /**
   * Sends the file over loopback. The clock runs from the sender's start until both sides have
   * ended.
   */
  Medians live() throws IOException, InterruptedException {
    for (int round = 0; round < rounds; round++) {
      processes.timeTransfer(
          "",
          command(CALOCK, "-receive -listen 127.0.0.1:0 -anypeer -out /dev/null"),
          CALOCK_PORT,
          port -> command(CALOCK, "-send -anypeer -in plain -connect 127.0.0.1:" + port));
      for (Map.Entry<String, String> socat : SOCATS.entrySet()) {
        processes.timeTransfer(
            socat.getKey(),
            pipe(socat.getValue() + " -d -d TCP4-LISTEN:0,bind=127.0.0.1 - | age -d -i age.key"),
            SOCAT_PORT,
            port ->
                pipe(
                    "age -e -i age.key plain | " + socat.getValue() + " - TCP4:127.0.0.1:" + port));
      }
    }
    return processes.medians();
  }

  private static List<String> pipe(String script) {
    return List.of("bash", "-o", "pipefail", "-c", script);
  }

  /**
   * Deletes the last output just before the run. Pages that were freed long ago can cost a virtual
   * machine three times as much to fill, so every command must start from the same state.
   */
  private void runWithFreshOutput(String output, String name, List<String> command)
      throws IOException, InterruptedException {
    Files.delete(scratch.file(output));
    processes.run(name, command);
  }

  private void checkRoundTrip() throws IOException {
    if (Files.mismatch(scratch.file("plain"), scratch.file("opened")) >= 0) {
      throw new IOException("what was opened differs from what was locked");
    }
  }
}
