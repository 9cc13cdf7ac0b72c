package org.calibrationlock.calock.mail;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.calibrationlock.LockStreams;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.StageSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each refusal names its cause and changes no file, and the exchange can still finish. */
class RefusalsTest extends AnsweredExchange {
  private static final int ID = 20;
  private static final int IN_THE_ONE_TIME_KEY = 44 + 2 * 1216 - 5;

  @Test
  void eachStepTakesItsOwnPassAlone() throws Exception {
    release();

    calock.fails("b -answer -peer alice -in p3 -out out", 1, "is pass 3, and -answer needs pass 1");
    calock.fails("a -release -peer bob -in p1 -out out", 1, "is pass 1, and -release needs pass 2");
    calock.fails("b -receive -peer alice -in p2 -out out", 1, "-receive needs pass 3");
    calock.fails("b -release -peer alice -in p2 -out out", 1, "this keystore's own pass 2");
    calock.fails("e -receive -peer alice -in p3 -out out -code " + evesCode, 1, "another key");
    calock.fails("none -release -peer bob -in p2 -out out", 3, "no keystore");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-answer", "-release", "-receive"})
  void passOfTheStageCommandsIsNeverToBeOpened(String command) throws Exception {
    LockStreams.transfer(
        calock.file("message"), calock.file("s1"), EndToEnd.ALICE, StageSpec.lock());

    Failure failure =
        calock.fails(
            "new " + command + " -peer alice -in s1 -out out",
            1,
            "began with -lock or -encrypt, or it is a forgery");
    assertThat(failure.getMessage() + failure.hint()).doesNotContain("-open", "-addlock");
  }

  @Test
  void answerRefusesAnotherPassOrPeerWithTheSameId() throws Exception {
    calock.alter("p1", "x1", IN_THE_ONE_TIME_KEY);
    calock.cut("p1", "latch", PassInfo.of(calock.read("p1")).boxOffset());

    calock.fails("b -answer -peer alice -in x1 -out out", 1, "the id of another pass 1");
    calock.fails("b -answer -peer carol -in p1 -out out", 1, "you named <carol>");
    calock.fails("b -answer -anypeer -in p1 -out out", 1, "you named any peer");
    calock.fails("b -answer -in p1 -out out", 2, "needs -peer");
    calock.fails("b -answer -peer alice -out out", 2, "regular file");
    calock.fails("new -answer -peer alice -in latch -out out", 1, "the encrypted file is missing");
    calock.fails("new -answer -in p1 -out out -peer " + "ab".repeat(32), 1, "someone else wrote");
  }

  @Test
  void releaseRefusesAWrongPeerCodeOrPass() throws Exception {
    String release = "a -release -out out -code " + code;
    calock.run("a -send -peer carol -in message -out other");

    calock.fails(release + " -peer carol -in p2", 1, "the exchange to <bob>");
    calock.fails(release + " -anypeer -in p2", 1, "you named any peer");
    calock.fails(release + " -peer bob -in p2 -for other", 1, "not the one that -for names");
    Failure forged = calock.fails(release + " -peer bob -in e2", 1, "the code is wrong");
    assertThat(forged.getMessage() + forged.hint()).doesNotContainPattern("\\d{5}");
    calock.fails("a -release -peer bob -in p2 -out out -code 123", 2, "30 digits");
    calock.alter("p2", "x2", ID);
    calock.fails(release + " -peer bob -in x2", 1, "it was cancelled");
    for (int place : new int[] {IN_THE_ONE_TIME_KEY, -1200, -1}) {
      calock.alter("p2", "x2", place);
      calock.fails(release + " -peer bob -in x2", 1, "altered or damaged");
    }
    calock.cut("p2", "x2", 3000);
    calock.fails(release + " -peer bob -in x2", 1, "cut short");

    release();
    receive();
  }

  @Test
  void releaseRefusesAReplyAtAnotherLevel() throws Exception {
    OneTimeKey other = OneTimeKey.generate(EndToEnd.ALICE);
    LockStreams.transfer(calock.file("message"), calock.file("q1"), other, StageSpec.lock(4));
    byte[] pass1 = calock.read("q1");
    System.arraycopy(calock.read("p1"), 11, pass1, 11, 32);
    assertThat(ExchangeId.of(pass1)).isEqualTo(ExchangeId.of(calock.read("p1")));
    Files.write(calock.file("q1"), pass1);
    String theirs = CommandRunner.code(calock.run("new -answer -peer alice -in q1 -out q2"));

    calock.fails("a -release -peer bob -in q2 -out out -code " + theirs, 1, "its level");
  }

  @Test
  void receiveRefusesAWrongPeerCodePassOrBox() throws Exception {
    release();
    calock.run("b -answer -peer alice -in p1 -out p2 -force");
    String receive = "b -receive -peer alice -code " + code;

    calock.fails(receive + " -in p3", 2, "needs -out");
    calock.fails(receive + " -in p3 -out p1 -force", 3, "the same file");
    calock.fails("b -receive -peer eve -in p3 -out out", 1, "the exchange from <alice>");
    calock.fails("b -receive -peer alice -in p3 -out out -code " + evesCode, 1, "code is wrong");
    calock.alter("p3", "x3", -1);
    calock.fails(receive + " -in x3 -out out", 1, "altered or damaged");
    calock.alter("p1", "x1", IN_THE_ONE_TIME_KEY);
    calock.fails(receive + " -in p3 -out out -box x1", 1, "not the pass 1 that you answered");
    calock.alter("p1", "x1", -1);
    calock.fails(receive + " -in p3 -out out -box x1", 1, "altered or damaged");
    calock.cut("p1", "x1", 30_000);
    calock.fails(receive + " -in p3 -out out -box x1", 1, "altered or damaged");
    if (Files.exists(Path.of("/dev/null"))) {
      calock.fails(receive + " -in p3 -out /dev/null", 2, "not a regular file");
    }

    receive();
  }

  @Test
  void keyMustMatchTheOneRecordedAndTheOneStoredNow() throws Exception {
    Fingerprint bob = PassInfo.of(calock.read("p2")).receiver().orElseThrow();
    try (StoreFile alices = calock.open("a");
        StoreFile eves = calock.open("e")) {
      alices.update(entries -> entries.addPeer("bob", bob));
      calock.fails("a -release -peer bob -in e2 -out out -code " + evesCode, 1, "key has changed");

      calock.run("a -send -peer bob -in message -out q1");
      String theirs = CommandRunner.code(calock.run("e -answer -anypeer -in q1 -out q2"));
      alices.update(entries -> entries.delete("bob"));
      calock.fails(
          "a -release -peer bob -in q2 -for q1 -out o -code " + theirs, 1, "key has changed");

      eves.update(entries -> entries.addPeer("bob", bob));
      calock.run("a -send -anypeer -in message -out r1");
      calock.fails("e -answer -peer bob -in r1 -out out", 1, "someone else wrote");
    }
  }

  @Test
  void readOnlyKeystoreIsRefusedBeforeAnyOutput() throws Exception {
    release();
    assertThat(calock.file("b.p12").toFile().setWritable(false, false)).isTrue();

    calock.fails("b -receive -peer alice -in p3 -out got -code " + code, 3, "read-only");
    calock.fails("b -send -peer alice -in message -out out", 3, "read-only");
  }
}
