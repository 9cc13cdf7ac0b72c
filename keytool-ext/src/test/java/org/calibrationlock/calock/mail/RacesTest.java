package org.calibrationlock.calock.mail;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.files.WriteLock;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Each command here has read its entry, and waits for the lock while something else happens. */
@Timeout(300)
class RacesTest extends AnsweredExchange {
  @Test
  void ofTwoReleasesOnDifferentRepliesOneMakesALatch() throws Exception {
    List<String> ends =
        race(
            "a",
            () -> {},
            "a -release -peer bob -in p2 -out p3 -code " + code,
            "a -release -peer bob -in e2 -out e3 -code " + evesCode);

    assertThat(ends).containsOnlyOnce("done");
    assertThat(Files.exists(calock.file("p3"))).isEqualTo(ends.get(0).equals("done"));
    assertThat(Files.exists(calock.file("e3"))).isEqualTo(ends.get(1).equals("done"));
  }

  @Test
  void twoReleasesOnOneReplyWriteTheSameLatch() throws Exception {
    String release = "a -release -peer bob -in p2 -code " + code;

    assertThat(race("a", () -> {}, release + " -out p3", release + " -out q3"))
        .containsOnly("done");
    assertThat(calock.read("q3")).isEqualTo(calock.read("p3"));
  }

  @Test
  void twoAnswersWriteTheSameLatch() throws Exception {
    String answer = "new -answer -peer alice -in p1 -out ";

    assertThat(race("new", () -> {}, answer + "x", answer + "y")).containsOnly("done");
    assertThat(calock.read("x")).isEqualTo(calock.read("y"));
  }

  @Test
  void ofTwoReceivesOneWritesTheFile() throws Exception {
    release();
    String receive = "b -receive -peer alice -in p3 -code " + code;

    assertThat(race("b", () -> {}, receive + " -out x", receive + " -out y"))
        .containsOnlyOnce("done")
        .anyMatch(end -> end.contains("was received at"));
    assertThat(Files.exists(calock.file("x"))).isNotEqualTo(Files.exists(calock.file("y")));
  }

  @Test
  void exchangeThatIsCancelledMeanwhileIsNotReleased() throws Exception {
    calock.copy("a.p12", "next.p12");
    calock.run("next -delete -alias " + ExchangeId.of(calock.read("p1")));

    assertOvertaken(" -code " + code, "was cancelled");
  }

  @Test
  void peerThatIsStoredMeanwhileMustMatch() throws Exception {
    calock.copy("a.p12", "next.p12");
    try (StoreFile next = calock.open("next")) {
      next.update(entries -> entries.addPeer("bob", Fingerprint.of(EndToEnd.BOB)));
    }

    assertOvertaken(" -code " + code, "key has changed");
  }

  @Test
  void peerThatIsDeletedMeanwhileNeedsTheCode() throws Exception {
    calock.copy("a.p12", "next.p12");
    try (StoreFile store = calock.open("a")) {
      store.update(
          entries ->
              entries.addPeer("bob", PassInfo.of(calock.read("p2")).receiver().orElseThrow()));
    }

    assertOvertaken("", "a code is needed");
  }

  private void assertOvertaken(String options, String cause) throws Exception {
    String release = "a -release -peer bob -in p2 -out p3" + options;

    assertThat(race("a", () -> calock.copy("next.p12", "a.p12"), release).get(0)).contains(cause);
    assertThat(calock.file("p3")).doesNotExist();
    assertThat(calock.read("a.p12")).isEqualTo(calock.read("next.p12"));
  }

  /** Returns "done" or the failure's message, for each line. */
  private List<String> race(
      String store, WriteLock.LockedAction<IOException> meanwhile, String... lines)
      throws Exception {
    List<FutureTask<String>> runs = new ArrayList<>();
    WriteLock.hold(
        calock.file(store + ".p12"),
        () -> {
          for (String line : lines) {
            FutureTask<String> run = new FutureTask<>(() -> end(line));
            Thread thread = new Thread(run);
            thread.start();
            runs.add(run);
            while (thread.isAlive() && !waitsForTheLock(thread)) {
              LockSupport.parkNanos(5_000_000);
            }
          }
          meanwhile.run();
        });
    List<String> ends = new ArrayList<>();
    for (FutureTask<String> run : runs) {
      ends.add(run.get());
    }
    return ends;
  }

  private static boolean waitsForTheLock(Thread thread) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(WriteLock.class.getName()));
  }

  private String end(String line) throws Exception {
    try {
      calock.run(line);
      return "done";
    } catch (Failure failure) {
      return failure.getMessage();
    }
  }
}
