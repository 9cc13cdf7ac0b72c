package org.calibrationlock.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the guide promises of {@code LockStreams.transfer}, and only a JVM of its own can show. */
class TransferIT {
  @TempDir Path folder;

  @Test
  void sixtyTransfersAtOnceFitInASmallHeapAndLeaveTheWorkersToTheNext() throws Exception {
    Programs.compile(
        folder,
        """
        SecretKey key = RotationKey.generate(new SecureRandom());
        byte[] upload = new byte[6 << 20];
        for (int callers : new int[] {60, 1}) {
          var halfway = new java.util.concurrent.Phaser(callers) {
            protected boolean onAdvance(int phase, int parties) {
              System.out.println(Thread.getAllStackTraces().keySet().stream()
                  .filter(thread -> thread.getName().startsWith("CalibrationLock")).count());
              return true;
            }
          };
          java.util.concurrent.Callable<Void> job = () -> {
            LockStreams.transfer(new ByteArrayInputStream(upload), new OutputStream() {
              long count;
              public void write(int b) {}
              public void write(byte[] bytes, int offset, int length) {
                if ((count += length) > upload.length / 2) halfway.arriveAndAwaitAdvance();
              }
            }, key);
            return null;
          };
          var pool = java.util.concurrent.Executors.newFixedThreadPool(callers);
          var results = pool.invokeAll(Collections.nCopies(callers, job), 2, java.util.concurrent.TimeUnit.MINUTES);
          pool.shutdown();
          for (var result : results) {
            if (result.isCancelled()) System.exit(1);
            result.get();
          }
        }
        """);

    assertThat(
            Programs.onClassPath(
                    folder, "-Xmx48m", "-XX:ActiveProcessorCount=4", "-XX:+ExitOnOutOfMemoryError")
                .lines())
        .as("worker threads, with sixty transfers and then with one")
        .containsExactly("3", "3");
  }

  @Test
  void everyFileThatCannotBeMadeAgainIsSyncedWithItsFolder() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/strace")), "this test needs strace");
    Programs.compile(
        folder,
        """
        OneTimeKey alice = OneTimeKey.generate(RotationKey.generate(new SecureRandom()));
        OneTimeKey bob = OneTimeKey.generate(RotationKey.generate(new SecureRandom()));
        Path[] files = {Path.of("Main.java"), null, null, null, null};
        for (int stage = 1; stage <= 4; stage++) {
          files[stage] = Files.createDirectory(Path.of("stage" + stage)).resolve("output");
        }
        LockStreams.transfer(files[0], files[1], alice, StageSpec.lock(3));
        LockStreams.transfer(files[1], files[2], bob, StageSpec.addLock());
        ExchangeId id = ExchangeId.of(Files.readAllBytes(files[1]));
        LockStreams.transfer(files[2], files[3], alice, StageSpec.removeLock(id, Peer.anyone()));
        LockStreams.transfer(files[3], files[4], bob, StageSpec.open(Peer.anyone()));
        """);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = Programs.libraries() + File.pathSeparator + "classes";

    String trace =
        Programs.run(
            new ProcessBuilder(
                    "strace",
                    "-fqqy",
                    "--seccomp-bpf",
                    "-efsync",
                    java,
                    "-cp",
                    classPath,
                    "app.Main")
                .directory(folder.toFile()));

    for (int stage = 1; stage <= 4; stage++) {
      assertThat(trace).containsSubsequence("/stage" + stage + "/.calock-", "/stage" + stage + ">");
    }
  }
}
