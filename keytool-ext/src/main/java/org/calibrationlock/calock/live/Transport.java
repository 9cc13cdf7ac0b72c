package org.calibrationlock.calock.live;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.live.Handshake.Completed;
import org.calibrationlock.calock.net.Addresses;
import org.calibrationlock.calock.net.Endpoint;
import org.calibrationlock.calock.net.LocalAddress;
import org.calibrationlock.calock.net.RelayAddress;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;

/**
 * A way to get a connection to the other side. To add one, open a {@code Link}, pass it to {@link
 * Handshake#runOnce}, and choose the new class in {@link #of}.
 */
interface Transport {
  /** Returns the one connection on which both sides have accepted each other. */
  <T extends Closeable> Completed<T> establish(Handshake<T> handshake) throws IOException;

  /** Checks the options, without touching the network. */
  static Transport of(Arguments arguments, Role role) throws Failure {
    Flag chosen =
        Stream.of(Flag.RELAY, Flag.LISTEN).filter(arguments::has).findFirst().orElse(Flag.CONNECT);
    arguments.refuseTogether(Flag.RELAY, Flag.LISTEN, Flag.CONNECT);
    arguments.refuseTogether(Flag.LISTEN, Flag.CONNECT);
    arguments.refuseTogether(Flag.PEER, Flag.ANYPEER);
    arguments.refuseTogether(chosen, Flag.RFC, Flag.BOX, Flag.FOR, Flag.CODE);
    arguments.refuseTogether(chosen, role == Role.SENDER ? Flag.OUT : Flag.IN);
    String address = arguments.required(chosen);
    if (chosen == Flag.CONNECT) {
      return new Connecting(Endpoint.toConnectTo(address));
    }
    if (role == Role.SENDER && arguments.has(Flag.ANYPEER)) {
      String taker =
          chosen == Flag.RELAY
              ? "the relay itself, or to anyone who knows the room"
              : "the first stranger who connects";
      throw Failure.usage(
          "-send " + chosen + " -anypeer would give the file to " + taker,
          "leave out -anypeer and compare the code, or name the receiver with -peer");
    }
    if (chosen == Flag.LISTEN) {
      return new Listening(Endpoint.toListenOn(address));
    }
    Duration wait = arguments.has(Flag.TIMEOUT) ? Timeouts.parse(arguments).stall() : Duration.ZERO;
    return new RelayTransport(RelayAddress.parse(address), wait);
  }

  /** {@code -connect}. */
  record Connecting(Endpoint endpoint) implements Transport {
    @Override
    public <T extends Closeable> Completed<T> establish(Handshake<T> handshake) throws Failure {
      return handshake.runOnce(endpoint.connect());
    }
  }

  /** {@code -listen}. */
  record Listening(Endpoint endpoint) implements Transport {
    @Override
    public <T extends Closeable> Completed<T> establish(Handshake<T> handshake) throws IOException {
      try (ServerSocketChannel server = endpoint.listen()) {
        printInstructions((InetSocketAddress) server.getLocalAddress(), handshake);
        return new Listener<>(server, handshake).await();
      }
    }

    private static void printInstructions(InetSocketAddress bound, Handshake<?> handshake) {
      List<LocalAddress> addresses = LocalAddress.reaching(bound.getAddress());
      String best = Addresses.shellWord(addresses.get(0).address(), bound.getPort());
      Report.note(
          "Listening on " + Addresses.show(bound),
          "On the other side, run:",
          "  " + handshake.otherSidesCommand("-connect " + best));
      if (addresses.get(0).address().isLoopbackAddress()) {
        Report.note("That address works only on this machine, or through a tunnel to it.");
      } else if (addresses.size() > 1) {
        Report.note("If that address cannot be reached from there, try:");
      }
      for (LocalAddress other : addresses.subList(1, addresses.size())) {
        String word = Addresses.shellWord(other.address(), bound.getPort());
        Report.note("  " + word + " (" + other.interfaceName() + ")");
      }
    }
  }
}
