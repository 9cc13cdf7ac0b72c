package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.calibrationlock.calock.Command;
import org.calibrationlock.calock.net.Endpoint;
import org.calibrationlock.calock.net.Link;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionTest {
  private static final Duration SHORT = Duration.ofMillis(200);

  @ParameterizedTest
  @CsvSource({
    "GREETING, did not get as far as a code",
    "ASKING, the question had no answer",
    "AWAITING_DECISION, the receiver did not decide",
    "TRANSFER, the input gave nothing",
    "AWAITING_RECEIPT, no receipt came"
  })
  void timeoutClosesTheConnectionAndWhateverElseThePhaseBlocksOn(Phase phase, String cause)
      throws Exception {
    try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Link link = Endpoint.toConnectTo("127.0.0.1:" + other.getLocalPort()).connect();
      Duration greeting = phase == Phase.GREETING ? SHORT : Duration.ZERO;
      CountDownLatch unblocked = new CountDownLatch(1);
      try (Session session = new Session(link, Role.SENDER, new Timeouts(greeting, SHORT, SHORT))) {
        session.enter(phase);
        session.closeOnAbort(unblocked::countDown);

        assertThat(unblocked.await(InProcess.WAIT_SECONDS, TimeUnit.SECONDS)).isTrue();
        assertThat(session.failureFor(assertThrows(IOException.class, () -> link.input().read())))
            .hasMessageContaining(cause);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"5, 65536", "600, 1048576"})
  void outputStartsInSmallWritesAndNeverTakesMoreThanItsTimeoutAllows(int seconds, int largest)
      throws Exception {
    List<Integer> writes = new ArrayList<>();
    OutputStream recorder =
        new FilterOutputStream(OutputStream.nullOutputStream()) {
          @Override
          public void write(byte[] bytes, int offset, int length) {
            writes.add(length);
          }
        };
    try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Session session =
            new Session(
                Endpoint.toConnectTo("127.0.0.1:" + other.getLocalPort()).connect(),
                Role.RECEIVER,
                timeouts("-timeout", String.valueOf(seconds)))) {
      new MonitoredOutput(recorder, session).write(new byte[16 << 20]);
    }

    assertThat(writes).startsWith(4096).contains(largest).allMatch(length -> length <= largest);
  }

  @Test
  void timeoutSetsTheLimitOnAStallAlone() throws Exception {
    Duration ten = Duration.ofMinutes(10);
    assertThat(timeouts("-listen", "0")).isEqualTo(new Timeouts(Duration.ofSeconds(10), ten, ten));
    assertThat(timeouts("-listen", "0", "-timeout", "0"))
        .isEqualTo(new Timeouts(Duration.ofSeconds(10), ten, Duration.ZERO));
  }

  private static Timeouts timeouts(String... options) throws Failure {
    return Timeouts.parse(
        Command.parse(Stream.concat(Stream.of("-send"), Stream.of(options)).toList()));
  }
}
