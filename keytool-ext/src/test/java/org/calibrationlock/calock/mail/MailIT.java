package org.calibrationlock.calock.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.exchanges.Exchange;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What needs a process of its own: a terminal or the lack of one, streams, and a full disk. */
class MailIT extends EndToEnd {
  private static final String TYPE_THE_CODE = "Their code: ";
  private static final String SAME_CODE = "have the same code? [no]: ";

  private CommandRunner calock;
  private String code;

  @BeforeEach
  void sendAndAnswer() throws Exception {
    calock = new CommandRunner(folder);
    randomFile("message", 1 << 20);
    calock.run("a -send -peer bob -in message -out p1");
    code = CommandRunner.code(calock.run("b -answer -peer alice -in p1 -out p2"));
  }

  @Test
  void senderTypesTheCodeAndTheReceiverConfirmsIt() throws Exception {
    String digits = code.replace('-', ' ');
    String release = "calock -release $A -peer bob -in p2 -out p3\n";
    String receive = "calock -receive $B -peer alice -in p3 -out got\n";

    assertThat(onTerminal(release, TYPE_THE_CODE, "0".repeat(30)))
        .contains("the code is wrong")
        .doesNotContain(digits);
    assertThat(file("p3")).doesNotExist();
    assertThat(
            onTerminal(
                release + receive + "ls got\n" + receive,
                TYPE_THE_CODE,
                digits,
                SAME_CODE,
                "",
                SAME_CODE,
                "yes"))
        .containsSubsequence("Code: " + digits, "not confirmed", "No such file", "Received got");
    assertThat(file("got")).hasSameBinaryContentAs(file("message"));
    assertThat(permissions("got")).isEqualTo("rw-------");
  }

  @Test
  void userIsAskedWheneverThePassAloneWouldChooseTheFile() throws Exception {
    String release = "calock -release $A -in p2 -out p3 -code " + code;
    String question = "taken back. [no]: ";
    sh("calock -release $A -peer bob -in p2 -out p3").fails(1, "a code is needed", "-code");
    sh(release).fails(1, "the peer is not named");
    assertThat(onTerminal(release, question, "no"))
        .containsSubsequence("to <bob>", "message", "Age:", "declined");

    assertThat(calock.run("a -send -peer bob -in message -out q1")).contains(" -for ");
    sh(release + " -peer bob").fails(1, "several exchanges", "-for");
    assertThat(file("p3")).doesNotExist();
    onTerminal(release + " -peer bob", question, "y");
    assertThat(file("p3")).exists();

    calock.run("b -answer -anypeer -in q1 -out q2");
    calock.run("a -release -peer bob -in q2 -out q3");
    sh("calock -receive $B -anypeer -in q3 -out got").fails(1, "any peer", "-for");
    calock.run("b -receive -anypeer -in q3 -out got -for q1");
  }

  @Test
  void listAndPrintPassKnowExchangesAndTheStagesRefuseThem() throws Exception {
    String digits = code.replace('-', ' ');

    assertThat(sh("calock -list $B").ok().out)
        .containsPattern("receive-\\p{XDigit}{8}, exchange from <alice>, pending, .*p1, .* old")
        .contains(digits);
    assertThat(sh("calock -printpass -in p2").ok().out)
        .contains("pass 2 of 3", "suite 7", "runs -release")
        .doesNotContain(digits);
    sh("calock -addlock $B -in p1 -out out").fails(1, "-send began", "runs -answer");
  }

  @Test
  void fileLargerThanTheHeapStreamsThrough() throws Exception {
    String source = "head -c 150000000 /dev/zero";
    sh(source + " | calock -send $A -anypeer > q1").ok();
    calock.run("b -answer -anypeer -in q1 -out q2");
    calock.run("a -release -anypeer -in q2 -for q1 -out q3");

    assertThat(sh("calock -receive $B -anypeer -for q1 -out - < q3 | cksum").ok().out)
        .isEqualTo(sh(source + " | cksum").out);
    calock.fails("b -receive -anypeer -in q3 -out out", 1, "into standard output");
  }

  @Test
  void fullDiskAtEachStepLeavesAnExchangeThatCanFinish() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/full")));
    sh("calock -send $A -peer carol -in message > /dev/full").fails(3, "cannot write");
    sh("ulimit -f 2; echo hi | calock -send $A -peer carol -out q1").fails(3, "cannot write");
    assertThat(calock.exchanges("a")).hasSize(1);

    String release = "calock -release $A -peer bob -in p2 -code " + code;
    sh("ulimit -f 2; " + release + " -out p3").fails(3, "cannot write the keystore");
    assertThat(calock.exchanges("a")).allMatch(Exchange::isPending);
    sh(release + " > /dev/full").fails(3, "cannot write standard output");
    assertThat(files()).containsOnly("message", "p1", "p2");
    calock.run("a -release -peer bob -in p2 -out p3");

    String receive = "calock -receive $B -peer alice -in p3 -code " + code;
    sh("ulimit -f 100; " + receive + " -out got").fails(3, "cannot write got");
    sh(receive + " -out - > /dev/full").fails(3, "cannot write standard output");
    assertThat(sh("ulimit -f 1; (" + receive + " -out - || echo failed >&2) | wc -c").err)
        .contains(
            "did not erase the exchange's one-time secret", "cannot write the keystore", "failed");
    calock.run("b -receive -peer alice -in p3 -out got -code " + code);
    assertThat(file("got")).hasSameBinaryContentAs(file("message"));
  }

  @Test
  void fullDiskAtTheAnswerGivesNoPassWithoutItsSeed() throws Exception {
    calock.run("a -send -peer bob -in message -out q1");

    sh("ulimit -f 2; calock -answer $B -peer alice -in q1 | wc -c | grep -qx 0")
        .fails(0, "cannot write the keystore");
    assertThat(calock.exchanges("b")).hasSize(1);
  }
}
