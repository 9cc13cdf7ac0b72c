package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.calibrationlock.calock.peers.Role;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Exchanges through Debian's transit relay, on loopback. */
class TransitRelayTest extends RelayedSides {
  private static final Path INSTALLED =
      Path.of("/usr/lib/python3/dist-packages/wormhole_transit_relay");
  private static final int PAIRS = 20;

  private static Running shared;

  private String host;

  @BeforeEach
  void startSharedRelay() throws Exception {
    assumeTrue(Files.exists(INSTALLED), "these tests need Debian's magic-wormhole-transit-relay");
    if (shared == null) {
      shared = startRelay();
    }
    host = "127.0.0.1:" + portOf(shared);
  }

  @AfterAll
  static void stopSharedRelay() {
    if (shared != null) {
      shared.close();
    }
  }

  private static Running startRelay() throws IOException {
    String command =
        "/usr/bin/python3 -m twisted --log-format=text transitrelay --port tcp:0:interface=127.0.0.1";
    return new Running(new ProcessBuilder(command.split(" ", -1)));
  }

  private static int portOf(Running relay) throws InterruptedException {
    return Integer.parseInt(relay.await("starting on (\\d+)\\s"));
  }

  @ParameterizedTest
  @EnumSource(Role.class)
  void eitherSideStartsAndPrintsTheOthersCommand(Role first) throws Exception {
    boolean senderFirst = first == Role.SENDER;
    Future<String> starter = senderFirst ? send(host, message) : receive(host, "out");
    awaitNotes("  calock ", 1);
    Matcher waiting = Pattern.compile("Waiting at (" + host + "/\\S{14})\\R").matcher(notes());
    assertThat(waiting.lookingAt()).as(notes()).isTrue();
    String room = waiting.group(1);
    assertThat(notes())
        .contains(
            senderFirst
                ? "calock -receive -relay " + room + " -alias mykey"
                : "calock -send -relay " + room + " -in FILE -alias mykey");

    String asDictated = room.toUpperCase(Locale.ROOT).replace("-", "");
    Future<String> other = senderFirst ? receive(asDictated, "out") : send(asDictated, message);

    assertThat(List.of(end(starter), end(other))).containsOnly("0");
    assertThat(count("Connected through the relay " + host)).isEqualTo(2);
    assertThat(inbox.resolve("out")).hasSameBinaryContentAs(message);
  }

  @Test
  void twentyPairsCrossAtOnceAndEachFileReachesItsOwnReceiver() throws Exception {
    List<Future<String>> commands = new ArrayList<>();
    for (int pair = 0; pair < PAIRS; pair++) {
      byte[] content = new byte[300_000 + pair];
      new Random(pair).nextBytes(content);
      Path file = Files.write(folder.resolve("file" + pair), content);
      commands.add(send(host + "/pair-number-" + pair, file));
    }
    awaitNotes("Waiting at ", PAIRS);
    for (int pair = PAIRS - 1; pair >= 0; pair--) {
      commands.add(receive(host + "/pair-number-" + pair, "file" + pair));
    }

    for (Future<String> command : commands) {
      assertThat(end(command)).isEqualTo("0");
    }
    for (int pair = 0; pair < PAIRS; pair++) {
      assertThat(inbox.resolve("file" + pair))
          .hasSameBinaryContentAs(folder.resolve("file" + pair));
    }
  }

  @Test
  void mistypedRoomAndTwoOfAKindNeverMeet() throws Exception {
    List<Future<String>> commands =
        List.of(
            send(host + "/right-room", message, "-timeout", 1),
            receive(host + "/rigth-room", "a", "-timeout", 1),
            send(host + "/two-senders", message, "-timeout", 1),
            send(host + "/two-senders", message, "-timeout", 1),
            receive(host + "/two-receivers", "b", "-timeout", 1),
            receive(host + "/two-receivers", "c", "-timeout", 1));

    for (Future<String> command : commands) {
      assertThat(end(command))
          .startsWith("3 timed out")
          .contains("did not come to", "the room", "one runs -send and the other -receive");
    }
    assertThat(inbox).isEmptyDirectory();
  }

  @Test
  void thirdPartyWhoTakesTheRoomGetsNothingAndThoseWhoWaitedAreTold() throws Exception {
    String room = host + "/known-room";
    List<Future<String>> senders = List.of(send(room, message), send(room, message));
    awaitNotes("Waiting at ", 2);
    awaitEarlierRequests();

    assertThat(end(start("-receive", "-relay", room, "-anypeer", "-out", inbox.resolve("out"))))
        .startsWith("1 ");
    assertThat(List.of(end(senders.get(0)), end(senders.get(1))))
        .anyMatch(result -> result.startsWith("1 the receiver has a throw-away key"))
        .anyMatch(result -> result.matches("3 the relay .* closed .*others may have met.*"));
    assertThat(inbox).isEmptyDirectory();
  }

  /** The relay has one thread, so it has read all earlier requests once it answers a later one. */
  private static void awaitEarlierRequests() throws Exception {
    try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), portOf(shared))) {
      probe.setSoTimeout(WAIT_SECONDS * 1000);
      MockRelay.say(probe, "\n");
      assertThat(probe.getInputStream()).hasContent("bad handshake\n");
    }
  }

  @Test
  void receiverThatFailsEndsTheSenderThroughFullBuffers() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/full")), "this test needs /dev/full");
    Files.write(message, new byte[32 << 20]);
    Future<String> sender = send(host + "/full-disk", message);

    assertThat(end(receive(host + "/full-disk", "/dev/full"))).startsWith("3 cannot write");
    assertThat(end(sender)).startsWith("3 the receiver or the relay closed the connection");
  }

  @Test
  void killedRelayEndsThoseWhoWaitAndThoseInATransfer() throws Exception {
    Path pipe = pipe();
    try (Running relay = startRelay()) {
      String doomed = "127.0.0.1:" + portOf(relay);
      Future<String> waiting = receive(doomed + "/lonely-room", "never");
      Future<String> receiver = receive(doomed + "/busy-room", "out");
      Future<String> sender = send(doomed + "/busy-room", pipe);
      try (OutputStream input = new FileOutputStream(pipe.toFile())) {
        Files.copy(message, input);
        awaitNotes("Waiting at ", 3);
        awaitNotes("Receiving ", 1);
        relay.kill();

        assertThat(end(waiting)).startsWith("3 the relay " + doomed + " closed the connection");
        assertThat(List.of(end(sender), end(receiver)))
            .allMatch(
                result -> result.matches("3 .* or the relay closed .* during the transfer.*"));
      }
    }
    assertThat(inbox).isEmptyDirectory();
  }
}
