package org.calibrationlock.calock.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import org.calibrationlock.calock.EndToEnd;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Kills each step while it writes, and then finishes the exchange as its user would. */
class KillsIT extends EndToEnd {
  private static final long SEED = 13;
  private static final int KILLED = 128 + 9;
  private static final int MAX_ATTEMPTS = 40;
  private static final long POLL_NANOS = 200_000;
  private static final String SEND = "a -send -anypeer -in message -out p1";
  private static final String ANSWER = "b -answer -anypeer -in p1 -out p2";
  private static final String RELEASE = "a -release -anypeer -for p1 -in p2 -out p3";
  private static final String RIVAL = "a -release -anypeer -for p1 -in e2 -out e3";
  private static final String RECEIVE = " -receive -anypeer -for p1 -out got -in ";

  private final Random random = new Random(SEED);
  private final Map<String, Long> writingNanos = new HashMap<>();
  private final Map<String, Integer> outcomes = new TreeMap<>();
  private CommandRunner calock;

  @Test
  void killedStepLosesNoFileAndNoSeedServesTwice() throws Exception {
    exchangeAndKill(1);
  }

  @Test
  @Tag("slow")
  void hundredKilledStepsLoseNoFileAndNoSeedServesTwice() throws Exception {
    exchangeAndKill(25);
  }

  /** The first round kills nothing, and measures for how long each step writes. */
  private void exchangeAndKill(int rounds) throws Exception {
    calock = new CommandRunner(folder);
    randomFile("message", 1 << 20);
    for (int round = 0; round <= rounds; round++) {
      send();
      answer();
      calock.run("e -answer -anypeer -in p1 -out e2");
      receive(release() ? "b" + RECEIVE + "p3" : "e" + RECEIVE + "e3");
      for (String name : files()) {
        if (!name.equals("message") && !name.contains(".p12")) {
          Files.delete(file(name));
        }
      }
    }
    assertThat(outcomes.values().stream().mapToInt(Integer::intValue).sum())
        .as("steps killed")
        .isEqualTo(4 * rounds);
    System.out.println("Outcomes of killed steps with seed " + SEED + ": " + outcomes);
  }

  private void send() throws Exception {
    kill(SEND, "p1");
    if (Files.notExists(file("p1"))) {
      calock.run(SEND);
    }
  }

  private void answer() throws Exception {
    kill(ANSWER, "p2");
    List<byte[]> written = written("p2");
    calock.run(ANSWER + " -force");
    assertAllStart(written, "p2");
  }

  /** Returns whether the file went to Bob. It may go to Eve only if no latch 3 for Bob exists. */
  private boolean release() throws Exception {
    kill(RELEASE, "p3");
    List<byte[]> written = written("p3");
    if (calock.isRefused(RIVAL)) {
      calock.run(RELEASE + " -force");
      assertAllStart(written, "p3");
      return true;
    }
    assertThat(written).allMatch(bytes -> bytes.length == 0);
    assertThat(file(".a.p12.tmp")).doesNotExist();
    assertThat(calock.isRefused(RELEASE)).isTrue();
    return false;
  }

  private void receive(String line) throws Exception {
    kill(line, "got");
    // This is refused if the seed is gone, and the killed run's file must then be whole.
    calock.isRefused(line + " -force");
    assertThat(file("got")).hasSameBinaryContentAs(file("message"));
    assertThat(file("." + line.charAt(0) + ".p12.tmp")).doesNotExist();
  }

  /** Returns what a killed step left of its output, under any name. */
  private List<byte[]> written(String output) throws IOException {
    List<byte[]> written = new ArrayList<>();
    for (String name : files()) {
      if (name.equals(output) || name.startsWith(".calock-")) {
        written.add(calock.read(name));
      }
    }
    return written;
  }

  private void assertAllStart(List<byte[]> written, String output) throws IOException {
    for (byte[] start : written) {
      assertThat(start).isEqualTo(Arrays.copyOf(calock.read(output), start.length));
    }
  }

  /**
   * Kills a step after its first write and before its report. A kill that comes too late, as on a
   * loaded machine, is undone and tried again sooner.
   */
  private void kill(String line, String output) throws Exception {
    Path store = file(line.charAt(0) + ".p12");
    byte[] before = Files.readAllBytes(store);
    Long span = writingNanos.get(output);
    if (span == null) {
      Process process = startAndAwaitFirstWrite(line, output);
      long start = System.nanoTime();
      assertThat(process.waitFor()).as(line).isZero();
      writingNanos.put(output, System.nanoTime() - start);
      return;
    }
    long delay = (long) (random.nextDouble() * random.nextDouble() * span);
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++, delay /= 4) {
      Process process = startAndAwaitFirstWrite(line, output);
      LockSupport.parkNanos(delay);
      int status = process.destroyForcibly().waitFor();
      assertThat(status).as(line).isIn(0, KILLED);
      if (status == KILLED && Files.size(support.resolve("report")) == 0) {
        String end =
            (Arrays.equals(Files.readAllBytes(store), before) ? " old store" : " new store")
                + (Files.exists(file(output)) ? " and output" : " alone");
        outcomes.merge(output + end, 1, Integer::sum);
        return;
      }
      Files.write(store, before);
      Files.deleteIfExists(file(output));
    }
    fail("%s finished before each of %s kills", line, MAX_ATTEMPTS);
  }

  /** Returns at the step's first save or output, since an earlier kill changes nothing. */
  private Process startAndAwaitFirstWrite(String line, String output) throws IOException {
    for (String left : files()) {
      if (left.startsWith(".calock-")) {
        Files.delete(file(left));
      }
    }
    String name = line.charAt(0) + ".p12";
    long size = Files.size(file(name));
    Process process =
        shell("exec calock -storepass:env PW -keystore " + name + line.substring(1))
            .redirectOutput(Redirect.DISCARD)
            .redirectError(support.resolve("report").toFile())
            .start();
    while (process.isAlive()
        && Files.notExists(file("." + name + ".tmp"))
        && Files.notExists(file(output))
        && Files.size(file(name)) == size) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    return process;
  }
}
