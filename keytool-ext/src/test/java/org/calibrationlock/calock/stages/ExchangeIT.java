package org.calibrationlock.calock.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.Result;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.Test;

class ExchangeIT extends EndToEnd {
  @Test
  void twoKeystoresCarryARealFileThroughTheFourStages() throws Exception {
    Files.copy(JAR, file("real.jar"));
    Result locked = sh("calock -lock $A -in real.jar -out p1").ok();
    String id = ExchangeId.of(Files.readAllBytes(file("p1"))).toString();

    assertThat(locked.err).contains(id, "calock -addlock -in p1");
    assertThat(sh("calock -addlock $B -in p1 -out p2").ok().err)
        .contains("calock -removelock -in p2")
        .doesNotContain(id);
    assertThat(
            sh("calock -removelock $A -in p2 -out p3 -for "
                    + id
                    + " -peer $(calock -printfingerprint $B)")
                .ok()
                .err)
        .contains("calock -open -in p3");
    sh("calock -open $B -in p3 -out opened -peer " + Fingerprint.of(ALICE)).ok();
    assertThat(file("opened")).hasSameBinaryContentAs(JAR);
    assertThat(permissions("opened")).isEqualTo("rw-------");
  }

  @Test
  void adviceNeverSendsAnyoneToReadADevice() throws Exception {
    Result result =
        sh("for c in '-lock -own' -lock '-send -anypeer'; do"
                + " echo text | calock $c $A -out /dev/null || exit; done")
            .ok();

    assertThat(result.err)
        .contains("-open -own -in LOCKED", "-addlock -in PASS1", "SENDERS-NAME -in PASS1")
        .doesNotContain("null");
  }

  @Test
  void detachedPassNeedsTheBoxOfItsOwnExchange() throws Exception {
    exchange(100_000);
    sh("cat p1 | calock -addlock $B -detach | calock -removelock $A -for p1 -anypeer -out latch3")
        .ok();

    assertThat(Files.size(file("latch3"))).isEqualTo(37_395);
    sh("calock -open $B -anypeer -in latch3").fails(1, "has no box", "-box");
    assertThat(sh("calock -open $B -anypeer -in latch3 -box p1").ok().bytes)
        .isEqualTo(Files.readAllBytes(file("message")));
    exchange(10);
    sh("calock -open $B -anypeer -in latch3 -box p1").fails(1, "not the one that -box names");
  }

  @Test
  void releaseNeedsTheRightPeerAndAnIdThatIsNotFromAReply() throws Exception {
    String id = exchange(10).toString();
    String remove = "calock -removelock $A -in p2 -out out ";

    sh(remove + "-for p1").fails(1, "no terminal", "-peer");
    sh(remove + "-for p1 -peer mykey").fails(1, "-peer expects");
    sh(remove + "-for p1 -peer nobody").fails(3, "no alias <nobody>");
    sh(remove + "-anypeer").fails(2, "needs -for");
    sh(remove + "-anypeer -for p2").fails(1, "p2 is pass 2, and -for needs pass 1");
    sh(remove + "-anypeer -for " + id.substring(0, 8)).fails(2, "64 hex digits");
    assertThat(sh(remove + "-anypeer -for " + "0".repeat(64)).fails(1, id.substring(0, 8)).err)
        .doesNotContain(id.substring(0, 9));
    sh("calock -lock $A -rfc -in message -out one 2>/dev/null; sed 's/^/> /' one | cat one - > two; "
            + remove
            + "-anypeer -for two")
        .fails(1, "more than one");
    assertThat(file("out")).doesNotExist();
  }

  @Test
  void wrongPassOrKeyIsExplained() throws Exception {
    exchange(10);
    sh("calock -open $B -anypeer -in p2")
        .fails(
            1,
            "p2 is pass 2, and -open needs pass 3",
            "hint: the sender runs -removelock on it first");
    sh("calock -open $A -anypeer -in p3").fails(1, "released to another key");
    sh("calock -open -own $A -in p1").fails(1, "of an exchange");
    sh("calock -lock -own $A -in message 2>/dev/null | calock -addlock $B")
        .fails(1, "locked with -own");
    sh("calock -addlock $B -in message").fails(1, "not a CalibrationLock pass");
  }

  @Test
  void textbookModeIsAskedForAtEveryStageAndWarnsAtEach() throws Exception {
    randomFile("message", 5000);
    Result result =
        sh("calock -lock -textbook $A -in message -out p1 && calock -addlock -textbook $B -in p1"
                + " | calock -removelock -textbook $A -for p1 | calock -open -textbook $B")
            .ok();

    assertThat(result.bytes).isEqualTo(Files.readAllBytes(file("message")));
    assertThat(result.err.lines().filter(line -> line.contains("gives no secrecy"))).hasSize(4);
    sh("calock -addlock $B -in p1").fails(1, "is a Textbook pass");
    sh("calock -open -textbook $B -in p1 -peer mykey").fails(2, "do not go together");
  }

  @Test
  void printpassShowsTheWholeIdOfPassOneOnly() throws Exception {
    String id = exchange(10).toString();

    assertThat(sh("calock -printpass -in p1").ok().out)
        .contains("pass 1 of 3", id, Fingerprint.of(ALICE).toString(), "receiver runs -addlock");
    assertThat(sh("calock -printpass < p2").ok().out)
        .contains(id.substring(0, 8), Fingerprint.of(BOB).toString(), "sender runs -removelock")
        .doesNotContain(id.substring(0, 9));
  }

  @Test
  void demoShowsEachStageAndLeavesNothingBehind() throws Exception {
    Path temporary = Files.createDirectory(support.resolve("tmp"));
    Result result =
        sh("java -Djava.io.tmpdir='" + temporary + "' -jar \"$JAR\" -demo -in \"$JAR\"").ok();

    assertThat(result.out.lines().filter(line -> line.matches("Stage [1-4] .* bytes .* ms")))
        .hasSize(4);
    assertThat(result.out).contains("identical");
    assertThat(files()).isEmpty();
    assertThat(temporary).isEmptyDirectory();
  }
}
