package org.calibrationlock.calock.net;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.calibrationlock.calock.terminal.Failure;

/**
 * A host and a port to listen on or to connect to, and the sockets that they open.
 *
 * @param host a name, an IPv4 address, an IPv6 address in brackets, or empty for every address
 */
public record Endpoint(String host, int port) {
  static final String HOST_PATTERN = "\\[[^\\[\\]\\s]+]|[^:\\[\\]/\\s]+";
  static final int MAX_PORT = 65_535;

  private static final Pattern FORM = Pattern.compile("(?:(" + HOST_PATTERN + "):)?([0-9]{1,5})");
  private static final int CONNECT_MILLIS = 10_000;

  /** Large, so that a burst of other connections does not make the system refuse the real one. */
  private static final int BACKLOG = 512;

  /** Parses {@code [HOST:]PORT}, where port 0 means any free port. */
  public static Endpoint toListenOn(String text) throws Failure {
    return parse(text, "-listen", "[HOST:]PORT");
  }

  /** Parses {@code HOST:PORT}. */
  public static Endpoint toConnectTo(String text) throws Failure {
    Endpoint endpoint = parse(text, "-connect", "HOST:PORT");
    if (endpoint.host.isEmpty() || endpoint.port == 0) {
      throw Failure.usage(
          "-connect is " + text + ", and needs a host and a port from 1 to " + MAX_PORT,
          "give both as the listening side printed them, such as example.org:7070");
    }
    return endpoint;
  }

  private static Endpoint parse(String text, String option, String form) throws Failure {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > MAX_PORT) {
      throw Failure.usage(
          option + " is " + text + ", and must be " + form + ", with a port of at most " + MAX_PORT,
          "write example.org:7070 or 192.0.2.1:7070, and IPv6 in brackets: \"[2001:db8::1]:7070\"");
    }
    return new Endpoint(
        Objects.requireNonNullElse(parts.group(1), ""), Integer.parseInt(parts.group(2)));
  }

  /** Listens on every address, or on the first of the host's addresses that can be bound. */
  public ServerSocketChannel listen() throws Failure {
    String reason = "";
    for (InetSocketAddress address : addresses()) {
      try {
        return bind(address);
      } catch (IOException | UnsupportedAddressTypeException e) {
        reason = reasonOf(e);
      }
    }
    throw Failure.trouble(
        "cannot listen on " + this + ": " + reason,
        "choose a free port above 1023, or 0 for any; a HOST must be an address of this machine");
  }

  private ServerSocketChannel bind(InetSocketAddress address) throws IOException {
    // On a dual-stack socket, the JDK would bind 0.0.0.0 to every IPv6 address too.
    ServerSocketChannel server =
        !host.isEmpty() && address.getAddress() instanceof Inet4Address
            ? ServerSocketChannel.open(StandardProtocolFamily.INET)
            : ServerSocketChannel.open();
    try {
      return server.bind(address, BACKLOG);
    } catch (IOException | RuntimeException e) {
      server.close();
      throw e;
    }
  }

  /** Tries each address of the host, until one connects. */
  public Link connect() throws Failure {
    return connect(addresses(), false);
  }

  /** Like {@link #connect()}, for a host that is a relay. */
  public Link connectToRelay() throws Failure {
    return connect(addresses(), true);
  }

  Link connect(List<InetSocketAddress> addresses, boolean relay) throws Failure {
    List<String> reasons = new ArrayList<>();
    for (InetSocketAddress address : addresses) {
      try {
        return openLink(address, relay);
      } catch (IOException | UnsupportedAddressTypeException e) {
        reasons.add(reasonOf(e) + (addresses.size() > 1 ? " at " + Addresses.show(address) : ""));
      }
    }
    throw Failure.trouble(
        "cannot connect to "
            + (relay ? "the relay " : "")
            + this
            + ": "
            + String.join("; ", reasons),
        relay
            ? "check its host and port, that it is running, and any firewall; or use another relay on both sides"
            : "start the side with -listen first, and check its address and any firewall; if it cannot be reached, listen on this side, or use -relay");
  }

  private static Link openLink(InetSocketAddress address, boolean relay) throws IOException {
    SocketChannel channel = SocketChannel.open();
    try {
      channel.socket().connect(address, CONNECT_MILLIS);
      return new Link(channel, relay);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private List<InetSocketAddress> addresses() throws Failure {
    if (host.isEmpty()) {
      return List.of(new InetSocketAddress(port));
    }
    try {
      return Stream.of(InetAddress.getAllByName(host))
          .map(address -> new InetSocketAddress(address, port))
          .toList();
    } catch (UnknownHostException e) {
      throw Failure.trouble(
          "no address is known for " + host, "check its spelling, or give its IP address");
    }
  }

  private static String reasonOf(Exception e) {
    return e instanceof UnsupportedAddressTypeException
        ? "IPv6 is switched off here"
        : Objects.requireNonNullElse(e.getMessage(), "it failed").toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return (host.isEmpty() ? "port " : host + ":") + port;
  }
}
