package org.calibrationlock.calock.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.Result;
import org.calibrationlock.keystore.LockStore;
import org.calibrationlock.keystore.StoreEntry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FaultsIT extends EndToEnd {
  private static final long SEED = 7;
  private static final int MILLISECOND = 1_000_000;
  private static final int KILLED = 128 + 9;
  private static final String SAVE = "calock -genseckey $A -alias added";
  private static final String OPEN = "calock -open $B -anypeer -in p3 -out out -force";

  @Test
  void killLeavesTheOldFileOrTheNewOneWhole() throws Exception {
    killAtRandomMoments(2);
  }

  @Test
  @Tag("slow")
  void twoHundredKillsLeaveTheOldFileOrTheNewOneWhole() throws Exception {
    killAtRandomMoments(100);
  }

  /**
   * Each kill falls while a temporary file stands, or just after, since any other would prove
   * nothing. A process that ends first is not counted.
   */
  private void killAtRandomMoments(int rounds) throws Exception {
    Random random = new Random(SEED);
    Map<String, Integer> outcomes = new TreeMap<>();
    exchange(24 << 20);
    byte[] store = Files.readAllBytes(file("a.p12"));
    long saving = writingNanos(SAVE);
    for (int kills = 0; kills < rounds; ) {
      Files.write(file("a.p12"), store);
      boolean killed = kill(SAVE, random.nextDouble(1.25) * saving);
      try (LockStore opened = LockStore.open(file("a.p12"), PASSWORD.toCharArray())) {
        List<StoreEntry> entries = opened.entries();
        assertThat(opened.key("mykey")).isEqualTo(ALICE);
        assertThat(entries).allMatch(entry -> entry.kind() == StoreEntry.Kind.SEEDED_KEY);
        if (killed) {
          kills++;
          outcomes.merge(entries.size() == 1 ? "old store" : "new store", 1, Integer::sum);
        }
      }
    }

    long opening = writingNanos(OPEN);
    for (int kills = 0; kills < rounds; ) {
      boolean replacing = kills % 2 == 0;
      Files.deleteIfExists(file("out"));
      if (replacing) {
        Files.writeString(file("out"), "old");
      }
      boolean killed = kill(OPEN, random.nextDouble(1.25) * opening);
      boolean untouched = replacing ? Files.size(file("out")) == 3 : Files.notExists(file("out"));
      assertThat(untouched || Files.mismatch(file("out"), file("message")) < 0)
          .as("kill %d", kills)
          .isTrue();
      if (killed) {
        kills++;
        outcomes.merge(untouched ? "output untouched" : "output whole", 1, Integer::sum);
      }
    }
    System.out.println("Outcomes of " + 2 * rounds + " kills with seed " + SEED + ": " + outcomes);
  }

  /** Returns how long the command's temporary file stands on this machine. */
  private long writingNanos(String command) throws Exception {
    Process process = startUntilWriting(command);
    long start = System.nanoTime();
    while (process.isAlive() && !temporaryFiles().isEmpty()) {
      LockSupport.parkNanos(MILLISECOND / 5);
    }
    long nanos = System.nanoTime() - start;
    assertThat(process.waitFor()).isZero();
    return nanos;
  }

  /** Returns whether the process was still running. */
  private boolean kill(String command, double delayNanos) throws Exception {
    Process process = startUntilWriting(command);
    LockSupport.parkNanos((long) delayNanos);
    int status = process.destroyForcibly().waitFor();
    assertThat(status).as("status of %s", command).isIn(0, KILLED);
    for (String name : temporaryFiles()) {
      Files.delete(file(name));
    }
    return status == KILLED;
  }

  private Process startUntilWriting(String command) throws IOException {
    Process process =
        shell("exec " + command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
    while (process.isAlive() && temporaryFiles().isEmpty()) {
      LockSupport.parkNanos(MILLISECOND / 5);
    }
    assertThat(process.isAlive() || process.exitValue() == 0).as("%s runs", command).isTrue();
    return process;
  }

  private List<String> temporaryFiles() {
    return files().stream().filter(name -> name.endsWith(".tmp")).toList();
  }

  @Test
  void interruptRemovesTemporaryFiles() throws Exception {
    // Its standard input stays open and silent, so it is still writing when the signal comes.
    Process process = startUntilWriting("calock -lock $A -out out");
    assertThat(temporaryFiles()).hasSize(1);
    process.toHandle().destroy();

    assertThat(process.waitFor()).isNotZero();
    assertThat(files()).isEmpty();
  }

  @Test
  void fullDiskLeavesEverythingAsItWas() throws Exception {
    exchange(1 << 20);
    byte[] store = Files.readAllBytes(file("a.p12"));
    Files.writeString(file("old"), "old");
    List<String> before = files();

    sh("ulimit -f 1; calock -genseckey $A -alias added").fails(3, "cannot write the keystore");
    sh("ulimit -f 1000; calock -open $B -anypeer -in p3 -out new").fails(3, "cannot write new");
    sh("ulimit -f 1000; calock -lock -rfc $A -in message -out old -force")
        .fails(3, "cannot write old");
    assertThat(file("a.p12")).hasBinaryContent(store);
    assertThat(file("old")).hasContent("old");
    assertThat(files()).containsExactlyInAnyOrderElementsOf(before);
  }

  @Test
  void eightProcessesOnOneNewStoreAllKeepTheirKeys() throws Exception {
    Result result =
        sh("for i in 1 2 3 4 5 6 7 8; do calock -genseckey -storepass:env PW -alias k$i & done; wait")
            .ok();

    try (LockStore store = LockStore.open(file(".calock.p12"), PASSWORD.toCharArray())) {
      List<String> stored =
          store.entries().stream()
              .map(entry -> entry.fingerprint().orElseThrow().toString())
              .toList();
      assertThat(new HashSet<>(stored)).hasSize(8);
      assertThat(result.err).contains(stored);
    }
    assertThat(files()).containsExactly(".calock.p12");
  }
}
