package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Live exchanges between people, each at a terminal. */
class QuestionIT extends EndToEnd {
  private static final String RECEIVE = "calock -receive -listen 127.0.0.1:0 -out got";

  private Running atTerminal(String script) throws IOException {
    assumeTrue(onPath("script"), "these tests need script");
    ProcessBuilder builder = shell("SHELL=/bin/sh exec script -qec \"$SESSION\" /dev/null");
    builder.environment().put("SESSION", script);
    return new Running(builder);
  }

  @Test
  void bothSeeOneCodeAndSayYesAndOnlyALastingKeyIsStored() throws Exception {
    randomFile("message", 50_000);
    try (Running bob = atTerminal(RECEIVE + " $B -peer alice");
        Running alice =
            atTerminal("cat message | calock -send $A -connect localhost:" + bob.port())) {
      assertThat(alice.question()).isEqualTo(bob.question());
      alice.type("yes\r");
      bob.type("y\r");

      alice.ends(0);
      assertThat(bob.ends(0)).contains("Stored the peer <alice>");
    }
    assertThat(file("got")).hasSameBinaryContentAs(file("message"));
    assertThat(sh("calock -printfingerprint $B -alias alice").ok().out.strip())
        .isEqualTo(Fingerprint.of(ALICE).toString());

    try (Running bob = atTerminal(RECEIVE + " -force $B -peer carol");
        Running carol =
            new Running(
                shell("calock -send -anypeer -in message -connect 127.0.0.1:" + bob.port()))) {
      bob.question();
      bob.type("y\r");

      carol.ends(0);
      assertThat(bob.ends(0)).contains("<carol> is not stored", "throw-away key");
    }
  }

  @Test
  void yesThatWasTypedBeforeTheCodeDoesNotCountAndNoEndsBothSides() throws Exception {
    try (Running bob = atTerminal(RECEIVE)) {
      int port = bob.port();
      bob.type("yes\rye");
      bob.await("yes\\s+ye");
      try (Running alice = atTerminal("calock -send -in a.p12 -connect 127.0.0.1:" + port)) {
        alice.question();
        bob.question();
        bob.type("s\r");

        assertThat(bob.ends(1)).contains("not confirmed");
        assertThat(alice.ends(1))
            .contains(
                "closed the connection while the code was being compared", "nothing was sent");
      }
    }
    assertThat(files()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Role.class)
  void listenerShowsOneCodeClosesAllOthersAndEndsWithThatConnection(Role role) throws Exception {
    try (Running listener =
            atTerminal(
                role == Role.RECEIVER ? RECEIVE : "calock -send -listen 127.0.0.1:0 -in a.p12");
        Stranger other = new Stranger(listener.port())) {
      try (Stranger first = new Stranger(listener.port())) {
        first.reachCode(role == Role.RECEIVER ? Role.SENDER : Role.RECEIVER);
        listener.question();
        other.awaitClose();
      }

      assertThat(listener.ends(1)).containsOnlyOnce("Code: ").contains("closed the connection");
    }
  }

  @Test
  void listenerEndsWhenTwentyGuessesAreUsedUpAndAnswersNoMore() throws Exception {
    try (Running bob = atTerminal(RECEIVE)) {
      for (int i = 0; i < 19; i++) {
        new Stranger(bob.port()).guess().close();
      }
      try (Stranger twentieth = new Stranger(bob.port());
          Stranger next = new Stranger(bob.port())) {
        twentieth.guess();
        assertThat(next.say(Stranger.greeting()).awaitClose()).isZero();
      }

      assertThat(bob.ends(1)).contains("20 connections have had a guess").doesNotContain("Code:");
    }
  }

  /** Slow, as it rests on a signal arriving within 150 ms, which a loaded machine may not keep. */
  @Test
  @Tag("slow")
  void ctrlCOnAPipeNeverDeliversItsStartAsTheWholeFile() throws Exception {
    try (Running bob = atTerminal(RECEIVE + " -anypeer");
        Running alice =
            atTerminal(
                "{ head -c 99999 /dev/zero; exec sleep 100; } | calock -send -anypeer -connect 127.0.0.1:"
                    + bob.port())) {
      bob.await("MiB/s");
      alice.type("\003");

      assertThat(bob.ends(3)).contains("did not arrive whole");
    }
    assertThat(files()).isEmpty();
  }

  @Test
  void bothSidesShowProgress() throws Exception {
    try (Running bob = atTerminal(RECEIVE + " -anypeer");
        Running alice =
            atTerminal(
                "{ head -c 99999 /dev/zero; read line </dev/tty; } | calock -send -anypeer -connect 127.0.0.1:"
                    + bob.port())) {
      alice.await("MiB/s");
      bob.await("MiB/s");
      alice.type("\r");

      assertThat(alice.ends(0))
          .containsSubsequence(
              "MiB/s", "\nWaiting for the receipt", "Sent standard input, 99999 bytes");
      bob.ends(0);
    }
  }
}
