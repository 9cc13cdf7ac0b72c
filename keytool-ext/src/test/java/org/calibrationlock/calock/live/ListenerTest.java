package org.calibrationlock.calock.live;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.calibrationlock.LockStreams;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.live.LiveReceiver;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A listener that need not ask. One that must is in {@code QuestionIT}. */
class ListenerTest extends InProcess {
  private final List<Stranger> strangers = new ArrayList<>();
  private Future<String> listener;

  @BeforeEach
  void listen() {
    listener =
        start("-receive", "-anypeer", "-listen", "127.0.0.1:0", "-out", inbox.resolve("out"));
  }

  /** Whatever a test did, the real sender gets through after it, and all others are closed. */
  private void realSenderGetsThrough() throws Exception {
    assertThat(end(start("-send", "-anypeer", "-connect", "127.0.0.1:" + port(), "-in", message)))
        .isEqualTo("0");
    assertThat(end(listener)).isEqualTo("0");
    assertThat(inbox.resolve("out")).hasSameBinaryContentAs(message);
    for (Stranger stranger : strangers) {
      try (stranger) {
        stranger.awaitClose();
      }
    }
  }

  private Stranger stranger() throws Exception {
    Stranger stranger = new Stranger(port());
    strangers.add(stranger);
    return stranger;
  }

  @Test
  void rubbishIsDroppedWithNoAnswer() throws Exception {
    assertThat(stranger().say("GET / HTTP/1.1\r\n\r\n".getBytes(US_ASCII)).awaitClose()).isZero();

    assertThat(notes())
        .contains("Dropped 127.0.0.1:", "claims", "Still listening")
        .doesNotContain("Code:");
    realSenderGetsThrough();
  }

  @Test
  void twoHundredIdleOrBabblingConnectionsCostAtMost64ThreadsAndNoGuess() throws Exception {
    byte[] half = Arrays.copyOf(Stranger.greeting(), 1000);
    for (int i = 0; i < 200; i++) {
      stranger().say(i % 2 == 0 ? new byte[0] : half);
    }
    awaitNotes("Dropped ", 200 - 64);

    assertThat(Thread.getAllStackTraces().values())
        .filteredOn(
            stack ->
                Stream.of(stack)
                    .anyMatch(frame -> frame.getClassName().equals(LiveReceiver.class.getName())))
        .hasSizeBetween(1, 64);
    realSenderGetsThrough();
    assertThat(count("Code: ")).isEqualTo(2);
  }

  @Test
  void connectionThatHasItsCodeOutlastsYoungerOnesThatHaveNot() throws Exception {
    Stranger waiting = stranger().reachCode(Role.SENDER);
    awaitNotes("Code: ", 1);
    Stranger oldestIdle = stranger();
    for (int i = 0; i < 70; i++) {
      stranger();
    }
    oldestIdle.awaitClose();

    assertThat(notes()).doesNotContain("Dropped 127.0.0.1:" + waiting.localPort() + ":");
    realSenderGetsThrough();
  }

  @Test
  void onlyAFewLargeGreetingsAreReadAtOnce() throws Exception {
    byte[] latch =
        LockStreams.input(
                InputStream.nullInputStream(),
                OneTimeKey.generate(RotationKey.generate(new SecureRandom())),
                StageSpec.lock(10))
            .readAllBytes();
    int length = PassInfo.of(latch).boxOffset() + 1 + 32;
    byte[] start =
        ByteBuffer.allocate(70_000).putInt(length).put(latch, 0, 70_000 - Integer.BYTES).array();
    for (int i = 0; i < 6; i++) {
      stranger().say(start);
    }

    awaitNotes("at most 4 large greetings", 2);
    realSenderGetsThrough();
  }

  @Test
  void twentiethGuessStillHasACode() throws Exception {
    for (int i = 0; i < 19; i++) {
      stranger().guess();
    }
    realSenderGetsThrough();

    assertThat(count("Code: ")).isEqualTo(2);
  }

  @Test
  void afterTwentyGuessesItGoesOnAndShowsNoCode() throws Exception {
    for (int i = 0; i < 20; i++) {
      stranger().guess();
    }
    realSenderGetsThrough();

    assertThat(count("can show no code until it is restarted")).isEqualTo(1);
    assertThat(count("Code: ")).as("the sender's alone").isEqualTo(1);
  }

  @Test
  @Tag("slow")
  void connectionThatTricklesIsDroppedAfterTenSeconds() throws Exception {
    Stranger slow = stranger();
    byte[] greeting = Stranger.greeting();
    for (int i = 0; i < 8; i++) {
      slow.say(new byte[] {greeting[i]});
      Thread.sleep(500);
    }

    awaitNotes("did not get as far as a code in 10 s", 1);
    realSenderGetsThrough();
  }
}
