package org.calibrationlock.calock.net;

import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Socket addresses as people read and type them. */
public final class Addresses {
  private static final Pattern ZERO_GROUPS = Pattern.compile("(^|:)0(:0)+(:|$)");

  /** Bridges for containers and virtual machines, which no other machine can reach. */
  private static final Pattern INNER_NETWORK = Pattern.compile("docker|br-|veth|virbr|cni|podman");

  private Addresses() {}

  /** Returns {@code HOST:PORT}, with IPv6 in brackets and without its longest run of zeros. */
  public static String show(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    if (address.getAddress() instanceof Inet6Address) {
      int percent = host.contains("%") ? host.indexOf('%') : host.length();
      String zone = address.getAddress().isLinkLocalAddress() ? host.substring(percent) : "";
      host = "[" + shorten(host.substring(0, percent)) + zone + "]";
    }
    return host + ":" + address.getPort();
  }

  private static String shorten(String groups) {
    return ZERO_GROUPS
        .matcher(groups)
        .results()
        .max(Comparator.comparingInt(run -> run.group().replace(":", "").length()))
        .map(run -> groups.substring(0, run.start()) + "::" + groups.substring(run.end()))
        .orElse(groups);
  }

  /** Returns where another machine would most likely reach a listener, as a word for a shell. */
  public static String reachable(InetSocketAddress bound) {
    return reachable(bound, bound.getAddress().isAnyLocalAddress() ? ofThisMachine() : List.of());
  }

  static String reachable(InetSocketAddress bound, List<InetAddress> own) {
    InetAddress host = bound.getAddress();
    if (host.isAnyLocalAddress()) {
      host =
          own.stream()
              .filter(address -> !address.isLoopbackAddress() && !address.isLinkLocalAddress())
              .filter(
                  address ->
                      address instanceof Inet4Address || bound.getAddress() instanceof Inet6Address)
              .min(Comparator.comparing(address -> address instanceof Inet6Address))
              .orElse(InetAddress.getLoopbackAddress());
    }
    String shown = show(new InetSocketAddress(host, bound.getPort()));
    // To zsh, brackets are a pattern.
    return host instanceof Inet6Address ? '"' + shown + '"' : shown;
  }

  private static List<InetAddress> ofThisMachine() {
    List<InetAddress> outer = new ArrayList<>();
    List<InetAddress> inner = new ArrayList<>();
    try {
      for (NetworkInterface card : Collections.list(NetworkInterface.getNetworkInterfaces())) {
        if (card.isUp() && !card.isLoopback()) {
          (INNER_NETWORK.matcher(card.getName()).lookingAt() ? inner : outer)
              .addAll(Collections.list(card.getInetAddresses()));
        }
      }
    } catch (SocketException e) {
      return outer;
    }
    return outer.isEmpty() ? inner : outer;
  }
}
