package org.calibrationlock.calock.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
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
  @CsvSource({"192.0.2.1, 192.0.2.1:7", "[::1], \"[::1]:7\""})
  void ipv6IsQuotedForAShell(String host, String word) throws Exception {
    assertThat(Addresses.shellWord(at(host).getAddress(), 7)).isEqualTo(word);
  }

  /** An interface with a star has a default route. */
  @ParameterizedTest
  @CsvSource({
    "[::], eth0=fe80::1 eth0=2001:db8::1 eth0=192.0.2.1, 192.0.2.1:7 [2001:db8::1]:7",
    "[::], eth0=fe80::1 eth0=2001:db8::1, [2001:db8::1]:7",
    "0.0.0.0, eth0=2001:db8::1 lo=127.0.0.1, ''",
    "[::], vmnet8=10.0.0.1 vboxnet0=10.0.0.2 lxdbr0=10.0.0.3 wlan0=192.0.2.1, 192.0.2.1:7",
    "[::], anything=10.0.0.1 *wlan0=192.0.2.1, 192.0.2.1:7 10.0.0.1:7",
    "[::], *wlan0=192.0.2.2 *eth0=192.0.2.1, 192.0.2.2:7 192.0.2.1:7",
    "[::], docker0=10.0.0.1 *veth0=192.0.2.1, 192.0.2.1:7",
    "[::], *wg0=10.0.0.1 br-lan=192.0.2.1 br-0123456789ab=10.0.0.2, 192.0.2.1:7 10.0.0.1:7",
    "[::], docker0=10.0.0.1 eth0=169.254.7.7, 169.254.7.7:7",
    "[::], virbr0=10.0.0.1, 10.0.0.1:7"
  })
  void addressesThatOthersCanReachAreListedLikeliestFirst(String bound, String own, String listed)
      throws Exception {
    List<LocalAddress> all = new ArrayList<>();
    List<String> routed = new ArrayList<>();
    for (String entry : own.split(" ", -1)) {
      String[] parts = entry.replace("*", "").split("=", -1);
      all.add(new LocalAddress(at(parts[1]).getAddress(), parts[0]));
      if (entry.startsWith("*")) {
        routed.add(parts[0]);
      }
    }
    assertThat(
            LocalAddress.rank(at(bound).getAddress(), all, routed).stream()
                .map(each -> Addresses.show(new InetSocketAddress(each.address(), 7)))
                .collect(Collectors.joining(" ")))
        .isEqualTo(listed);
  }

  @Test
  void socketOnOneAddressIsReachedOnlyThere() throws Exception {
    InetAddress address = at("192.0.2.1").getAddress();
    assertThat(LocalAddress.reaching(address)).map(LocalAddress::address).containsExactly(address);
    assertThat(LocalAddress.reaching(at("127.0.1.1").getAddress()))
        .singleElement()
        .matches(only -> only.address().isLoopbackAddress());
  }

  private static InetSocketAddress at(String literal) throws UnknownHostException {
    return new InetSocketAddress(InetAddress.getAllByName(literal)[0], 7);
  }
}
