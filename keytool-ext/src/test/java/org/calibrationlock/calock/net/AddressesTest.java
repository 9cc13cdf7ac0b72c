package org.calibrationlock.calock.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The addresses here are only formatted: nothing is looked up, and no socket is opened. */
class AddressesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "192.0.2.1",
        "[::]",
        "[::1]",
        "[2001:db8::]",
        "[2001:0:0:1::1]",
        "[2001:db8:0:1:10:100:0:1]",
        "[fe80::1%2]"
      })
  void addressIsShownInItsShortForm(String host) throws Exception {
    assertThat(Addresses.show(at(host))).isEqualTo(host + ":7");
  }

  @ParameterizedTest
  @CsvSource({
    "[::], fe80::1 2001:db8::1 192.0.2.1, 192.0.2.1:7",
    "[::], fe80::1 2001:db8::1, \"[2001:db8::1]:7\"",
    "0.0.0.0, 2001:db8::1, 127.0.0.1:7",
    "[::1], 192.0.2.1, \"[::1]:7\""
  })
  void suggestedAddressIsOneThatOthersCanReach(String bound, String own, String word)
      throws Exception {
    List<InetAddress> addresses = new ArrayList<>();
    for (String address : own.split(" ", -1)) {
      addresses.add(at(address).getAddress());
    }
    assertThat(Addresses.reachable(at(bound), addresses)).isEqualTo(word);
  }

  private static InetSocketAddress at(String literal) throws UnknownHostException {
    return new InetSocketAddress(InetAddress.getAllByName(literal)[0], 7);
  }
}
