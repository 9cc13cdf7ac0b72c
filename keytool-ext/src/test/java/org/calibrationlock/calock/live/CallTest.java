package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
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

class CallTest {
  private static final Duration SHORT = Duration.ofMillis(200);

  @ParameterizedTest
  @CsvSource({
    "GREETING, did not get as far as a code",
    "ASKING, the question had no answer",
    "AWAITING_DECISION, the receiver did not decide",
    "TRANSFER, the input gave nothing",
    "AWAITING_RECEIPT, no receipt came"
  })
  void overdueStepEndsTheCallAndWhateverItWaitsOn(Step step, String cause) throws Exception {
    try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Link link = Endpoint.toConnectTo("127.0.0.1:" + other.getLocalPort()).connect();
      Duration greeting = step == Step.GREETING ? SHORT : Duration.ZERO;
      CountDownLatch withdrawn = new CountDownLatch(1);
      try (Call call = new Call(link, Role.SENDER, new Patience(greeting, SHORT, SHORT))) {
        call.enter(step);
        call.waitsOn(withdrawn::countDown);

        assertThat(withdrawn.await(InProcess.WAIT_SECONDS, TimeUnit.SECONDS)).isTrue();
        assertThat(call.explain(assertThrows(IOException.class, () -> link.input().read())))
            .hasMessageContaining(cause);
      }
    }
  }

  @Test
  void timeoutSetsTheLimitOnAStallAlone() throws Exception {
    Duration ten = Duration.ofMinutes(10);
    assertThat(patience("-listen", "0")).isEqualTo(new Patience(Duration.ofSeconds(10), ten, ten));
    assertThat(patience("-listen", "0", "-timeout", "0"))
        .isEqualTo(new Patience(Duration.ofSeconds(10), ten, Duration.ZERO));
  }

  private static Patience patience(String... options) throws Failure {
    return Patience.of(
        Command.parse(Stream.concat(Stream.of("-send"), Stream.of(options)).toList()));
  }
}
