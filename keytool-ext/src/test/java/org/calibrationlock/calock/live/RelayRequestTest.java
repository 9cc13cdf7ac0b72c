package org.calibrationlock.calock.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.calibrationlock.calock.Command;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.net.RelayAddress;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.live.LiveReceiver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What passes between one side and a relay, up to the relay's "ok". */
class RelayRequestTest extends RelayedSides {
  private static final Duration SHORT = Duration.ofMillis(100);

  private MockRelay relay;

  @BeforeEach
  void openRelay() throws Exception {
    relay = new MockRelay();
  }

  @AfterEach
  void closeRelayAndFindNoFile() throws Exception {
    relay.close();
    assertThat(inbox).isEmptyDirectory();
  }

  @Test
  void requestsAreThoseOfTheSecondImplementation() throws Exception {
    Path file = EndToEnd.ROOT.resolve("testdata/reference/relay.json");
    JsonArray vectors = JsonParser.parseString(Files.readString(file)).getAsJsonArray();

    assertThat(vectors).hasSize(2);
    for (JsonElement element : vectors) {
      JsonObject vector = element.getAsJsonObject();
      String room = relay.host() + "/" + vector.get("room").getAsString();
      assertThat(requestOf(send(room, message))).isEqualTo(vector.get("fromSender").getAsString());
      assertThat(requestOf(receive(room, "out")))
          .isEqualTo(vector.get("fromReceiver").getAsString());
    }
  }

  private String requestOf(Future<String> command) throws Exception {
    relay.accept("").close();
    end(command);
    return relay.lastRequest();
  }

  @Test
  void relayThatIsDownIsNamedAndNoRoomIsPrinted() throws Exception {
    try (Socket deaf = new Socket()) {
      deaf.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      String host = "127.0.0.1:" + deaf.getLocalPort();

      assertThat(end(receive(host, "out"))).startsWith("3 cannot connect to the relay " + host);
      assertThat(notes()).isEmpty();
    }
  }

  static Stream<Arguments> wrongAnswers() {
    return Stream.of(
        arguments("bad handshake\n", "refused the request, and said \"bad handshake\""),
        arguments("impatient\n", "refused the request, and said \"impatient\""),
        arguments("HTTP/1.1 400 Bad\r\n\r\n", "is not a relay: it answered \"HTTP/1.1 400 Bad\""),
        arguments("\033[2J\377\n", "is not a relay: it answered \"?[2J?\""),
        arguments("ok\r\n", "is not a relay: it answered \"ok\""),
        arguments("OK\n", "is not a relay"),
        arguments("\n", "is not a relay"),
        arguments("login: ", "is not a relay: it answered \"login: \""),
        arguments("x".repeat(10_000), "it answered \"" + "x".repeat(60) + "\""));
  }

  @ParameterizedTest
  @MethodSource("wrongAnswers")
  void anyOtherAnswerIsQuotedEvenIfTheServerStaysConnected(String answer, String cause)
      throws Exception {
    Future<String> receiver = receive(relay.room(), "out");
    Socket side = relay.accept(answer);
    try (side) {
      assertThat(end(receiver))
          .startsWith("3 ")
          .contains(relay.host(), cause, "nothing was received");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', false, closed the connection before the receiver came",
    "'', true, closed the connection before the receiver came",
    "o, false, closed the connection before the receiver came",
    "ok, true, closed the connection before the receiver came",
    "no, false, is not a relay: it answered \"no\""
  })
  void closeBeforeAWholeAnswerIsNamed(String answer, boolean reset, String cause) throws Exception {
    Future<String> sender = send(relay.room(), message);
    try (Socket side = relay.accept(answer)) {
      side.setSoLinger(reset, 0);
    }

    assertThat(end(sender)).startsWith("3 ").contains(relay.host(), cause, "nothing was sent");
  }

  @Test
  void silenceEndsAtAnExplicitTimeoutAndNothingFollowsTheRequest() throws Exception {
    Future<String> sender = send(relay.room(), message, "-timeout", 1);
    try (Socket side = relay.accept("")) {
      assertThat(side.getInputStream().readAllBytes()).isEmpty();
    }

    assertThat(end(sender))
        .startsWith("3 timed out: the receiver did not come to " + relay.room() + " in 1 s")
        .contains("or no relay answers there", "one runs -send and the other -receive");
  }

  @ParameterizedTest
  @CsvSource({"-receive, 0", "-receive -timeout 0, 0", "-receive -timeout 600, 600"})
  void onlyAnExplicitTimeoutLimitsTheWait(String command, int seconds) throws Exception {
    List<String> words = List.of((command + " -relay " + relay.room()).split(" ", -1));

    assertThat(Transport.of(Command.parse(words), Role.RECEIVER))
        .isEqualTo(
            new RelayTransport(
                RelayAddress.parse(relay.room()),
                Duration.ofSeconds(seconds),
                Duration.ofMinutes(1)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 600})
  void longWaitBringsOneReminderAndUsesUpNoTimeOfTheExchange(int timeoutSeconds) throws Exception {
    Future<String> receiver = receiveImpatiently(Duration.ofSeconds(timeoutSeconds));
    try (Socket side = relay.accept("")) {
      awaitNotes("Still waiting for the sender", 1);
      assertStaysSilent(side, SHORT.multipliedBy(3));
      MockRelay.say(side, "ok\n");

      assertThat(end(receiver)).contains("did not get as far as a code", "taken the room");
    }
    assertThat(notes()).containsOnlyOnce("room some-room, and that one runs -send");
  }

  @Test
  void okThatIsNeverFinishedEndsTheWait() throws Exception {
    Future<String> receiver = receiveImpatiently(Duration.ZERO);
    try (Socket side = relay.accept("ok")) {
      assertThat(end(receiver)).contains("stopped in the middle of its answer");
      assertThat(side.getInputStream().read()).isEqualTo(-1);
    }
  }

  /** Runs a receiver whose reminder and whose limit on a greeting both come quickly. */
  private Future<String> receiveImpatiently(Duration timeout) {
    FutureTask<String> task =
        new FutureTask<>(
            () -> {
              Timeouts timeouts = new Timeouts(SHORT, Duration.ZERO, Duration.ZERO);
              try (Authenticator anyone =
                  Authenticator.of(Command.parse(List.of("-receive", "-anypeer")), Role.RECEIVER)) {
                new RelayTransport(RelayAddress.parse(relay.room()), timeout, SHORT)
                    .establish(
                        new Handshake<>(Role.RECEIVER, timeouts, anyone, LiveReceiver::begin));
                return "0";
              } catch (Failure e) {
                return e.getMessage() + " / " + e.hint();
              }
            });
    Session.daemonThread("command", task).start();
    return task;
  }

  @Test
  void okMayComeInPiecesAndTheSenderSpeaksOnlyAfterTheLast() throws Exception {
    Future<String> sender = send(relay.room(), message);
    try (Socket side = relay.accept("")) {
      for (String piece : List.of("o", "k", "\n")) {
        assertStaysSilent(side, SHORT);
        MockRelay.say(side, piece);
      }

      assertThat(Proxy.readFrame(side.getInputStream())).hasSameSizeAs(Stranger.greeting());
    }
    assertThat(end(sender)).startsWith("1 ").contains("before there was a code");
  }

  @Test
  void whatComesInOnePieceWithTheOkBelongsToTheExchange() throws Exception {
    Future<String> receiver = receive(relay.room(), "out");
    try (Socket side = relay.accept("ok\n" + new String(Stranger.greeting(), ISO_8859_1))) {
      assertThat(Proxy.readFrame(side.getInputStream())).isNotEmpty();
    }
    assertThat(end(receiver)).startsWith("1 ").contains("before there was a code");
  }

  private static void assertStaysSilent(Socket side, Duration time) throws Exception {
    side.setSoTimeout((int) time.toMillis());
    assertThatThrownBy(() -> side.getInputStream().read())
        .isInstanceOf(SocketTimeoutException.class);
    side.setSoTimeout(WAIT_SECONDS * 1000);
  }

  @Test
  void keepAliveStartsWithinHalfAMinute() throws Exception {
    assumeTrue(EndToEnd.onPath("ss"), "this test needs ss, from iproute2");
    Future<String> receiver = receive(relay.room(), "out");
    // A reply acknowledges the request, so that the only timer left is the one for keep-alive.
    try (Socket side = relay.accept("o");
        Running sockets =
            new Running(
                new ProcessBuilder(
                    "ss",
                    "-tno",
                    "sport = :" + side.getPort() + " and dport = :" + side.getLocalPort()))) {
      assertThat(sockets.ends(0)).containsPattern("timer:\\(keepalive,(30|[12]?\\d)(sec|\\.)");
    }
    end(receiver);
  }

  @ParameterizedTest
  @CsvSource({
    "-send -anypeer, would give the file to the relay itself",
    "-receive -anypeer -listen 127.0.0.1:0, -relay and -listen do not go together",
    "-receive -anypeer -connect 127.0.0.1:0, -relay and -connect do not go together",
    "-receive -anypeer -rfc, -relay and -rfc do not go together",
    "-receive -anypeer -timeout soon, whole number"
  })
  void wrongUsageIsRefusedBeforeAnyConnection(String command, String cause) throws Exception {
    Object[] words = (command + " -relay " + relay.room()).split(" ", -1);

    assertThat(end(start(words))).startsWith("2 ").contains(cause);
    assertThat(notes()).isEmpty();
  }
}
