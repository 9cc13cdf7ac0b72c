package org.calibrationlock.calock.net;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Comparator;
import java.util.regex.Pattern;

/** Formats socket addresses for people to read and type. */
public final class Addresses {
  private static final Pattern ZERO_GROUPS = Pattern.compile("(^|:)0(:0)+(:|$)");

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

  /** Like {@link #show}, as one word for a shell: zsh would take bare brackets for a pattern. */
  public static String shellWord(InetAddress host, int port) {
    String shown = show(new InetSocketAddress(host, port));
    return host instanceof Inet6Address ? '"' + shown + '"' : shown;
  }
}
