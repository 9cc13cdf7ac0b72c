package org.calibrationlock.calock.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import org.calibrationlock.calock.terminal.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EndpointTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @ParameterizedTest
  @CsvSource({
    "7070, '', 7070",
    "0, '', 0",
    "a.example:1, a.example, 1",
    "127.0.0.1:65535, 127.0.0.1, 65535",
    "[::1]:7, [::1], 7",
    "[fe80::1%eth0]:7, [fe80::1%eth0], 7"
  })
  void hostAndPortAreRead(String text, String host, int port) throws Exception {
    assertThat(Endpoint.toListenOn(text)).isEqualTo(new Endpoint(host, port));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ":7070",
        "host",
        "host:",
        "host:65536",
        "host:-1",
        "host:+1",
        "::1:7070",
        "[::1]",
        "[]:1",
        "http://host:1",
        "a b:1",
        "host:٧"
      })
  void anythingElseIsWrongUsage(String text) {
    assertThat(assertThrows(Failure.class, () -> Endpoint.toListenOn(text)).status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"7070", "host:0"})
  void connectingNeedsAHostAndARealPort(String text) {
    assertThatThrownBy(() -> Endpoint.toConnectTo(text))
        .hasMessageContaining("needs a host and a port");
  }

  @Test
  void eachAddressIsTriedUntilOneConnects() throws Exception {
    try (Socket deaf = new Socket();
        ServerSocket open = new ServerSocket(0, 1, LOOPBACK)) {
      deaf.bind(new InetSocketAddress(LOOPBACK, 0));
      InetSocketAddress refusing = (InetSocketAddress) deaf.getLocalSocketAddress();
      Endpoint endpoint = new Endpoint("both", 1);

      try (Link link =
          endpoint.connect(
              List.of(refusing, (InetSocketAddress) open.getLocalSocketAddress()), false)) {
        assertThat(link.address()).endsWith(":" + open.getLocalPort());
      }
      assertThatThrownBy(() -> endpoint.connect(List.of(refusing), false))
          .hasMessageStartingWith("cannot connect to both:1: ");
    }
  }

  @Test
  void portThatIsTakenIsNamed() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, LOOPBACK)) {
      String address = Addresses.show((InetSocketAddress) taken.getLocalSocketAddress());
      assertThatThrownBy(() -> Endpoint.toListenOn(address).listen())
          .hasMessageStartingWith("cannot listen on " + address);
    }
  }
}
