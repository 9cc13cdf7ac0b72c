package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.MIB;

import java.io.IOException;
import java.nio.file.Files;

/** The rows that time a file through a relay, turn about with {@code wormhole}. */
final class RelayRows {
  private static final long BYTES = 1024L * MIB;

  private RelayRows() {}

  static void fileToFile() throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      scratch.fill("plain", BYTES);
      Processes processes = new Processes(scratch);
      try (LocalRelay relay = new LocalRelay(scratch, processes)) {
        // Each run then follows the deletion of a file, and so fills pages that were just freed.
        Files.copy(scratch.file("plain"), scratch.file("received"));
        checkAndDelete(scratch);
        for (int round = 0; round < Integer.getInteger("rounds", 3); round++) {
          relay.timeCalock("plain", "-out received");
          checkAndDelete(scratch);
          relay.timeWormhole("plain", "received");
          checkAndDelete(scratch);
        }
      }
      Medians medians = processes.medians();
      String work = "calock, " + BYTES / MIB + " MiB, through a relay";
      Table.speed(work, BYTES, medians.of("send"), "wormhole", medians.of("sendWormhole"));
      CommandRows.resident(work, medians, "send", "receive");
    }
  }

  private static void checkAndDelete(Scratch scratch) throws IOException {
    if (Files.mismatch(scratch.file("plain"), scratch.file("received")) >= 0) {
      throw new IOException("what was received differs from what was sent");
    }
    Files.delete(scratch.file("received"));
  }
}
