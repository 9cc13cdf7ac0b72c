package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.Inet6Address;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.util.OptionalLong;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.Result;
import org.calibrationlock.live.Offer;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Live exchanges as in a script: whole processes, with no terminal. */
class LiveIT extends EndToEnd {
  private static final String RECEIVE =
      "mkdir -p in; cd in; calock -receive -listen 127.0.0.1:0 -anypeer";

  @Test
  void fileCrossesUnderItsOwnNameForItsOwnerAloneWithNoKeystore() throws Exception {
    randomFile("report.pdf", 3_000_000);
    try (Running bob = new Running(shell(RECEIVE))) {
      String suggested = bob.await("  (calock -send -connect \\S+) -in FILE\n");
      Result alice = sh(suggested + " -anypeer -in ./report.pdf").ok();

      assertThat(alice.err)
          .contains(bob.await("Code: \\d{4} \\d{4}\n"), "Waiting for the receipt", "has confirmed");
      assertThat(bob.ends(0))
          .contains(
              "works only on this machine",
              "Receiving \"report.pdf\", 3000000 bytes",
              "saved as /");
    }
    assertThat(file("in/report.pdf")).hasSameBinaryContentAs(file("report.pdf"));
    assertThat(permissions("in/report.pdf")).isEqualTo("rw-------");
    assertThat(files()).containsExactlyInAnyOrder("report.pdf", "in");
    assertThat(file("in").toFile().list()).hasSize(1);
  }

  @Test
  void senderListensOverIpv6AndOutlastsTheWrongPeerWhileBothEndsStream() throws Exception {
    assumeTrue(
        NetworkInterface.networkInterfaces()
            .flatMap(NetworkInterface::inetAddresses)
            .anyMatch(address -> address instanceof Inet6Address && address.isLoopbackAddress()));
    randomFile("message", 2_000_000);
    try (Running alice =
        new Running(
            shell(
                "cat message | calock -send $A -listen [::1]:0 -in - -peer "
                    + Fingerprint.of(BOB)))) {
      String receive =
          alice.await("  (calock -receive -connect \"\\[::1]:\\d+\") -alias mykey\n") + " -out - ";

      assertThat(sh(receive + "-anypeer").status).isEqualTo(1);
      assertThat(alice.await("Dropped .*\n")).contains("throw-away key");
      assertThat(alice.screen()).doesNotContain("Code:");
      assertThat(sh(receive + "$B -peer " + Fingerprint.of(ALICE)).ok().bytes)
          .isEqualTo(Files.readAllBytes(file("message")));
      alice.ends(0);
    }
  }

  @Test
  void sideThatConnectsRefusesAnotherKeyAndSendsNothing() throws Exception {
    try (Running bob =
        new Running(shell("calock -receive $B -listen 127.0.0.1:0 -anypeer -out got"))) {
      sh("calock -send $A -in a.p12 -connect 127.0.0.1:"
              + bob.port()
              + " -peer "
              + Fingerprint.of(ALICE))
          .fails(1, "key has changed");
      bob.await("Dropped .*Still listening");
    }
    assertThat(files()).isEmpty();
  }

  @Test
  void hostileOfferNeitherLeavesTheFolderNorReplacesNorSteersTheTerminal() throws Exception {
    sh("mkdir in; ln -s ../target 'in/x_[2J.txt'").ok();
    try (Running bob = new Running(shell(RECEIVE));
        Stranger sender = new Stranger(bob.port())) {
      sender.send(new Offer("../x\033[2J.txt", OptionalLong.of(Long.MAX_VALUE)), new byte[0]);

      assertThat(bob.ends(0))
          .contains("free space is only", "x_[2J-1.txt", "not safe here")
          .doesNotContain("\033");
    }
    assertThat(file("in/x_[2J-1.txt")).isEmptyFile();
    assertThat(files()).containsExactly("in");
  }

  @Test
  void diskThatFillsLeavesNoFileAndNoSuccess() throws Exception {
    randomFile("message", 3_000_000);
    try (Running bob = new Running(shell("ulimit -f 1000; " + RECEIVE))) {
      Result alice = sh("calock -send -anypeer -in message -connect 127.0.0.1:" + bob.port());

      assertThat(alice.status).isEqualTo(3);
      assertThat(alice.err).contains("disk may be full");
      assertThat(bob.ends(3)).contains("cannot write");
    }
    assertThat(file("in")).isEmptyDirectory();
  }

  @Test
  void senderWhoseInputIsQuietEndsWhenTheReceiverDoes() throws Exception {
    try (Running bob = new Running(shell(RECEIVE + " -timeout 1"));
        Running alice =
            new Running(shell("calock -send -anypeer -connect 127.0.0.1:" + bob.port()))) {
      assertThat(bob.ends(3)).contains("stalled");
      assertThat(alice.ends(3))
          .contains("closed the connection during the transfer", "has not arrived");
    }
    assertThat(file("in")).isEmptyDirectory();
  }

  @Test
  void receiverWhoseOutputIsBlockedEndsAtItsTimeout() throws Exception {
    randomFile("message", 1_000_000);
    try (Running bob =
        new Running(
            shell(
                "mkfifo pipe; calock -receive -listen 127.0.0.1:0 -anypeer -timeout 3 -out - 1<>pipe"))) {
      assertThat(sh("calock -send -anypeer -in message -connect 127.0.0.1:" + bob.port()).status)
          .isEqualTo(3);
      assertThat(bob.ends(3)).contains("the output took nothing");
    }
  }

  /** {@code fails} allows no other line, so none of these has begun to listen. */
  @ParameterizedTest
  @CsvSource({
    "-receive, 1, no terminal",
    "-receive -peer alice -storepass:env PW, 1, no terminal",
    "-receive $B -peer alice, 1, no terminal",
    "-receive -anypeer -keystore b.p12 -storepass wrong, 3, password",
    "-receive -anypeer -out missing/file, 3, cannot write",
    "-receive -anypeer -out a.p12, 3, already exists",
    "-receive -anypeer $B -out b.p12 -force, 3, same file",
    "-send -in missing, 3, cannot read",
    "-send -anypeer -in a.p12, 2, first stranger",
    "-send -in a.p12 -out pass, 2, do not go together",
    "-receive -anypeer -timeout soon, 2, whole number"
  })
  void whatCanFailEarlyFailsBeforeAnyListening(String options, int status, String cause)
      throws Exception {
    sh("calock -listen 127.0.0.1:0 " + options).fails(status, cause);
    assertThat(files()).isEmpty();
  }

  @Test
  @Tag("slow")
  void threeGibibytesCrossInASmallHeap() throws Exception {
    try (Running bob =
        new Running(shell("calock -receive -listen 127.0.0.1:0 -anypeer -out - | cksum"))) {
      String zeros = "head -c 3221225472 /dev/zero | ";
      sh("" + zeros + "calock -send -anypeer -connect 127.0.0.1:" + bob.port()).ok();
      assertThat(bob.ends(0)).contains(sh(zeros + "cksum").out);
    }
  }
}
