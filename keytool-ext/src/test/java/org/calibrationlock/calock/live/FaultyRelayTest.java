package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.net.Socket;
import java.security.SecureRandom;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.live.Proxy.Frame;
import org.calibrationlock.live.LiveException;
import org.calibrationlock.live.LiveReceiver;
import org.calibrationlock.live.LiveSender;
import org.calibrationlock.spec.RotationKey;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A relay that fails or cheats after its "ok" causes no partial file and no false success. */
class FaultyRelayTest extends RelayedSides {
  private static final RotationKey MIDDLE = RotationKey.generate(new SecureRandom());

  @ParameterizedTest
  @EnumSource(Frame.class)
  void relayThatDiesAtAnyFrameIsNamedAsAPossibleCause(Frame last) throws Exception {
    try (Proxy relay =
        Proxy.asRelay(
            (frame, bytes, onward) -> {
              if (frame == last) {
                throw new IOException("killed");
              }
              onward.write(bytes);
            })) {
      Future<String> receiver = receive(relay.forReceiver(), "out");
      String sender = end(send(relay.forSender(), message));

      String status = last.compareTo(Frame.READY) <= 0 ? "1 " : "3 ";
      assertThat(sender).startsWith(status).contains("or the relay closed the connection");
      if (last == Frame.RECEIPT) {
        assertThat(sender).contains("may have arrived");
        assertThat(end(receiver)).isEqualTo("0");
        assertThat(inbox.resolve("out")).hasSameBinaryContentAs(message);
      } else {
        assertThat(end(receiver)).matches("[13] .* or the relay closed the connection .*");
        assertThat(inbox).isEmptyDirectory();
      }
    }
  }

  @Test
  void relayThatFallsSilentInATransferIsNamedAtTheTimeout() throws Exception {
    try (Proxy relay =
        Proxy.asRelay(
            (frame, bytes, onward) -> onward.write(frame == Frame.BOX_END ? new byte[0] : bytes))) {
      Future<String> sender = send(relay.forSender(), message);
      awaitNotes("Waiting at ", 1);

      assertThat(end(receive(relay.forReceiver(), "out", "-timeout", 1)))
          .startsWith("3 timed out: the transfer stalled")
          .contains("check the sender, the relay and the network");
      assertThat(end(sender)).startsWith("3 ");
    }
    assertThat(inbox).isEmptyDirectory();
  }

  @Test
  void receiptSurvivesARelayThatDropsWhatItHoldsWhenASideCloses() throws Exception {
    CompletableFuture<Future<String>> receiver = new CompletableFuture<>();
    try (Proxy relay =
        Proxy.asRelay(
            (frame, bytes, onward) -> {
              if (frame != Frame.RECEIPT || !endsSoon(receiver.join())) {
                onward.write(bytes);
              }
            })) {
      receiver.complete(receive(relay.forReceiver(), "out"));

      assertThat(List.of(end(send(relay.forSender(), message)), end(receiver.join())))
          .containsOnly("0");
    }
  }

  private static boolean endsSoon(Future<String> command) throws InterruptedException {
    try {
      command.get(300, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException | ExecutionException e) {
      return command.isDone();
    }
  }

  @Test
  @Tag("slow")
  void receiverSucceedsEvenIfTheRelayKeepsTheReceiptAndNeverCloses() throws Exception {
    CountDownLatch over = new CountDownLatch(1);
    try (Proxy relay =
        Proxy.asRelay(
            (frame, bytes, onward) -> {
              if (frame == Frame.RECEIPT) {
                over.await(2L * WAIT_SECONDS, TimeUnit.SECONDS);
              }
              onward.write(bytes);
            })) {
      Future<String> sender = send(relay.forSender(), message);

      assertThat(end(receive(relay.forReceiver(), "out"))).isEqualTo("0");
      assertThat(sender).isNotDone();
      over.countDown();
      end(sender);
    }
    assertThat(inbox.resolve("out")).hasSameBinaryContentAs(message);
  }

  @Test
  void storedPeersRefuseARelayThatRunsItsOwnExchanges() throws Exception {
    try (MockRelay relay = new MockRelay()) {
      Future<String> sender = send(relay.room(), message);
      try (Socket side = relay.accept("ok\n")) {
        assertThrows(LiveException.class, () -> poseAs(MIDDLE, LiveReceiver::begin, side));
      }
      Future<String> receiver = receive(relay.room(), "out");
      try (Socket side = relay.accept("ok\n")) {
        assertThrows(LiveException.class, () -> poseAs(MIDDLE, LiveSender::begin, side));
      }

      assertThat(List.of(end(sender), end(receiver)))
          .allMatch(result -> result.matches("1 .*their key has changed, or someone else .*"));
    }
    assertThat(notes()).doesNotContain("Code: ");
    assertThat(inbox).isEmptyDirectory();
  }

  /** The relay has even stolen both keys here, so that each side shows a code with no terminal. */
  @Test
  void relayThatRunsItsOwnExchangesGivesTheSidesTwoCodes() throws Exception {
    try (MockRelay relay = new MockRelay()) {
      Future<String> sender = send(relay.room(), message);
      try (Socket left = relay.accept("ok\n");
          LiveReceiver first = poseAs(EndToEnd.BOB, LiveReceiver::begin, left)) {
        Future<String> receiver = receive(relay.room(), "out");
        try (Socket right = relay.accept("ok\n");
            LiveSender second = poseAs(EndToEnd.ALICE, LiveSender::begin, right)) {
          assertThat(notes().lines().filter(line -> line.startsWith("Code: ")))
              .containsExactly(
                  "Code: " + first.partner().code(), "Code: " + second.partner().code())
              .doesNotHaveDuplicates();
        }
        assertThat(end(receiver)).startsWith("3 ");
      }
      assertThat(end(sender)).startsWith("1 ");
    }
  }

  private static <T> T poseAs(RotationKey key, Handshake.Starter<T> starter, Socket side)
      throws IOException {
    return starter.begin(side.getInputStream(), side.getOutputStream(), key, true, partner -> true);
  }
}
