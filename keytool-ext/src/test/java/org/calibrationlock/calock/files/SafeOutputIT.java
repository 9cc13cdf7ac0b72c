package org.calibrationlock.calock.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.calibrationlock.calock.EndToEnd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A command reports success only if all of its input has reached a safe place. */
class SafeOutputIT extends EndToEnd {
  private static final String RECEIVE = "calock -receive -listen 127.0.0.1:0 -anypeer ";

  /** Sends the file "message" to a listening receiver, and returns the exit status of each side. */
  private String sendTo(String receiver) throws Exception {
    randomFile("message", 100);
    return sh("mkfifo log; ("
            + receiver
            + """
            ) 2>log & receiver=$!
            exec 8<log
            address=$(sed -n '/^Listening on /{s/.* //p;q;}' <&8)
            cat <&8 >&2 &
            calock -send -connect "$address" -anypeer -in message; echo sender $?
            wait $receiver; echo receiver $?
            """)
        .ok()
        .out;
  }

  @ParameterizedTest
  @ValueSource(strings = {"new.p12", "sub/../.new.p12.tmp", ".new.p12.lock", "dangling"})
  void outputNeverLandsOnAKeystoreThatDoesNotExistYet(String output) throws Exception {
    sh("mkdir sub; ln -s new.p12 dangling; calock -send -anypeer -keystore new.p12"
            + " -storepass:env PW -in a.p12 -force -out "
            + output)
        .fails(3, "same file as new.p12");
    assertThat(files()).containsExactlyInAnyOrder("sub", "dangling");
  }

  @Test
  void sendersNameNeverBecomesTheKeystore() throws Exception {
    assertThat(sendTo("mkdir in; ln -s in/message .calock.p12; cd in; " + RECEIVE))
        .contains("sender 0", "receiver 0");
    assertThat(file("in").toFile().list()).containsExactly("message-1");
  }

  @Test
  void outputThatCannotBeStoredIsRefusedBeforeListening() throws Exception {
    String receive = RECEIVE + "-out ";
    sh(receive + "n".repeat(300)).fails(3, "too long");
    sh(receive + "missing/file").fails(3, "no such file or folder");
    sh(receive + "a.p12/file").fails(3, "cannot write a.p12/file");
    sh(receive + ".calock.p12").fails(3, "the keystore");
    assertThat(files()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-out - >got", "-out /dev/stdout >>got", "-out /dev/fd/7 -force 7>got"})
  void redirectedOutputIsSyncedAndAFailedSyncSendsNoReceipt(String output) throws Exception {
    assumeTrue(onPath("strace"), "this test needs strace");
    String failingSync = "strace -fqqy --seccomp-bpf -o trace -efsync -einject=fsync:error=EIO ";

    assertThat(sendTo(failingSync + RECEIVE + output))
        .contains("receiver 3")
        .doesNotContain("sender 0");
    assertThat(file("trace")).content().contains("/got>");
    assertThat(file("got")).hasSameBinaryContentAs(file("message"));
  }

  @Test
  void standardInputThatShrinksLeavesAnUnfinishedPass() throws Exception {
    randomFile("message", 20 << 20);
    sh("{ { dd bs=10 count=1 of=/dev/null 2>/dev/null; calock -lock -own $A; echo $? >status; }"
            + " <message | { dd bs=1 count=1 2>/dev/null; : >message; cat; } >locked; }; exit $(cat status)")
        .fails(3, "standard input", "shrank");
    sh("calock -open -own $A -in locked -out opened").fails(1, "cut short");
  }
}
