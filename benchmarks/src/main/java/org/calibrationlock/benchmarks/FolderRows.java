package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.MIB;
import static org.calibrationlock.benchmarks.Processes.CALOCK;
import static org.calibrationlock.benchmarks.Processes.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** The rows that time sending a folder. Each copy is compared with its original. */
final class FolderRows {
  private static final int ROUNDS = Integer.getInteger("rounds", 3);
  private static final int FEW_FILES = 20_000;
  private static final int MANY_FILES = 200_000;
  private static final int FILES_PER_FOLDER = 100;
  private static final int SMALL_FILE_BYTES = 4 << 10;
  private static final long LARGE_FILE_BYTES = 4096L * MIB;

  private FolderRows() {}

  /**
   * Sends small files through the relay, turn about with {@code wormhole}, and then ten times as
   * many, once. They lie on a disk, because syncing them is most of the work.
   */
  static void smallFiles() throws IOException, InterruptedException {
    Medians few = sendSmallFiles(FEW_FILES, ROUNDS, true);
    String work = "calock, 20,000 files of 4 KiB, through a relay";
    Table.row(work, "s", few.of("send"), "wormhole", few.of("sendWormhole"));
    CommandRows.resident(work, few, "send", "receive");

    Medians many = sendSmallFiles(MANY_FILES, 1, false);
    work = "calock, 200,000 files of 4 KiB, through a relay";
    Table.row(work, "s", many.of("send"), "20,000 files", few.of("send"));
    CommandRows.resident(work, many, "send", "receive");
  }

  private static Medians sendSmallFiles(int count, int rounds, boolean withWormhole)
      throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.onDisk()) {
      writeSmallFiles(scratch.file("folder"), count);
      Processes processes = new Processes(scratch);
      try (LocalRelay relay = new LocalRelay(scratch, processes)) {
        // The copies stay until the end, since ext4 is slow to reuse the inodes of deleted files.
        for (int round = 0; round < rounds; round++) {
          // Otherwise this run would pay for writing out the files of the one before.
          processes.run("sync", List.of("sync", "-f", "."));
          relay.timeCalock("folder", "-unpack -out ours" + round);
          processes.run("compare", command("diff", "-r folder ours" + round));
          if (withWormhole) {
            relay.timeWormhole("folder", "theirs" + round);
            processes.run("compare", command("diff", "-r folder theirs" + round));
          }
        }
      }
      return processes.medians();
    }
  }

  private static void writeSmallFiles(Path top, int count) throws IOException {
    Random random = new Random(1);
    byte[] content = new byte[SMALL_FILE_BYTES];
    for (int first = 0; first < count; first += FILES_PER_FOLDER) {
      Path folder = Files.createDirectories(top.resolve("folder-" + first));
      for (int file = first; file < first + FILES_PER_FOLDER; file++) {
        random.nextBytes(content);
        Files.write(folder.resolve("file-" + file), content);
      }
    }
  }

  /** Sends a folder that holds one large file, turn about with that file alone, with no relay. */
  static void oneLargeFile() throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Path original = Files.createDirectory(scratch.file("folder")).resolve("plain");
      scratch.fill("folder/plain", LARGE_FILE_BYTES);
      Processes processes = new Processes(scratch);
      processes.run("first", command(CALOCK, "-version"));
      // Each run then follows the deletion of a file, and so fills pages that were just freed.
      checkAndDelete(original, Files.copy(original, scratch.file("copy")));
      for (int round = 0; round < ROUNDS; round++) {
        sendDirectly(processes, "", "folder", "-unpack -out copy");
        checkAndDelete(original, scratch.file("copy/plain"));
        Files.delete(scratch.file("copy"));
        sendDirectly(processes, "File", "folder/plain", "-out copy");
        checkAndDelete(original, scratch.file("copy"));
      }
      Medians medians = processes.medians();
      String work = "calock, a folder with one file of " + LARGE_FILE_BYTES / MIB + " MiB, live";
      Table.row(work, "s", medians.of("send"), "the file alone", medians.of("sendFile"));
      CommandRows.resident(work, medians, "send", "receive");
    }
  }

  private static void sendDirectly(
      Processes processes, String suffix, String input, String receiverOptions)
      throws IOException, InterruptedException {
    processes.timeTransfer(
        suffix,
        command(CALOCK, "-receive -listen 127.0.0.1:0 -anypeer " + receiverOptions),
        Processes.CALOCK_PORT,
        port -> command(CALOCK, "-send -anypeer -in " + input + " -connect 127.0.0.1:" + port));
  }

  private static void checkAndDelete(Path original, Path copy) throws IOException {
    if (Files.mismatch(original, copy) >= 0) {
      throw new IOException("what was received differs from what was sent");
    }
    Files.delete(copy);
  }
}
