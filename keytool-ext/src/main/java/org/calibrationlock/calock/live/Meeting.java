package org.calibrationlock.calock.live;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import javax.crypto.SecretKey;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Warmup;
import org.calibrationlock.calock.net.Addresses;
import org.calibrationlock.calock.net.Endpoint;
import org.calibrationlock.calock.net.Link;
import org.calibrationlock.calock.net.LocalAddress;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.live.Approval;

/** How this side finds the other, up to the point where both have accepted. */
final class Meeting {
  private static final Set<Flag> MAIL_ONLY = EnumSet.of(Flag.RFC, Flag.BOX, Flag.FOR, Flag.CODE);

  /** The provider's start of an exchange, for either role. */
  interface Handshake<T extends Closeable> {
    T begin(
        InputStream input, OutputStream output, SecretKey key, boolean lasting, Approval approval)
        throws IOException;
  }

  /** A call whose handshake is done, and this side of its exchange. */
  record Met<T extends Closeable>(Call call, T side) implements Closeable {
    @Override
    public void close() throws IOException {
      try (call) {
        side.close();
      }
    }
  }

  private final Role role;
  private final boolean listening;
  private final Endpoint endpoint;
  private final Patience patience;

  /** Checks the options, and touches no network yet. */
  Meeting(Arguments arguments, Role role) throws Failure {
    this.role = role;
    listening = arguments.has(Flag.LISTEN);
    Flag way = listening ? Flag.LISTEN : Flag.CONNECT;
    arguments.refuseTogether(Flag.LISTEN, Flag.CONNECT);
    arguments.refuseTogether(Flag.PEER, Flag.ANYPEER);
    arguments.refuseTogether(way, MAIL_ONLY.toArray(new Flag[0]));
    arguments.refuseTogether(way, role == Role.SENDER ? Flag.OUT : Flag.IN);
    if (role == Role.SENDER && listening && arguments.has(Flag.ANYPEER)) {
      throw Failure.usage(
          "-send -listen -anypeer would give the file to the first stranger who connects",
          "leave out -anypeer and compare the code, or name the receiver with -peer");
    }
    String address = arguments.required(way);
    endpoint = listening ? Endpoint.toListenOn(address) : Endpoint.toConnectTo(address);
    patience = Patience.of(arguments);
  }

  <T extends Closeable> Met<T> meet(Authenticator authenticator, Handshake<T> handshake)
      throws IOException {
    Warmup.start();
    Met<T> met = listening ? listen(authenticator, handshake) : connect(authenticator, handshake);
    met.call().link().widen();
    met.call().enter(Step.TRANSFER);
    return met;
  }

  private <T extends Closeable> Met<T> listen(Authenticator authenticator, Handshake<T> handshake)
      throws IOException {
    try (ServerSocketChannel server = endpoint.listen()) {
      InetSocketAddress bound = (InetSocketAddress) server.getLocalAddress();
      List<LocalAddress> addresses = LocalAddress.reaching(bound.getAddress());
      Report.note(instructions(bound, addresses, authenticator.namesPeer()).toArray(new String[0]));
      return new Listener<>(server, role, patience, authenticator, handshake).await();
    }
  }

  private List<String> instructions(
      InetSocketAddress bound, List<LocalAddress> addresses, boolean namesPeer) {
    InetAddress local =
        bound.getAddress().isAnyLocalAddress()
            ? InetAddress.getLoopbackAddress()
            : bound.getAddress();
    InetAddress best = addresses.isEmpty() ? local : addresses.get(0).address();
    List<String> lines = new ArrayList<>();
    lines.add("Listening on " + Addresses.show(bound));
    lines.add("On the other side, run:");
    lines.add(
        "  "
            + otherSidesCommand(Addresses.shellWord(best, bound.getPort()))
            + (namesPeer ? " -alias mykey" : ""));
    if (addresses.isEmpty()) {
      lines.add("That address works only on this machine, or through a tunnel to it.");
    } else if (addresses.size() > 1) {
      lines.add("If that address cannot be reached from there, try:");
      for (LocalAddress other : addresses.subList(1, addresses.size())) {
        String word = Addresses.shellWord(other.address(), bound.getPort());
        lines.add("  " + word + " (" + other.interfaceName() + ")");
      }
    }
    return lines;
  }

  /** Tries once, since each connection gives someone in the middle another guess at the code. */
  private <T extends Closeable> Met<T> connect(Authenticator authenticator, Handshake<T> handshake)
      throws IOException {
    Call call = new Call(endpoint.connect(), role, patience);
    try (Authenticator.Snapshot snapshot = authenticator.snapshot()) {
      Approval approval =
          partner -> {
            snapshot.requireExpected(partner);
            if (snapshot.mustAsk()) {
              Codes.compare(call, role, partner);
              authenticator.codeWasConfirmed();
            } else {
              Codes.show(call, partner);
            }
            call.enter(Step.AWAITING_DECISION);
            return true;
          };
      Link link = call.link();
      return new Met<>(
          call,
          handshake.begin(
              link.input(),
              link.output(),
              snapshot.key(),
              authenticator.hasLastingKey(),
              approval));
    } catch (IOException e) {
      try (call) {
        throw call.explain(e);
      }
    }
  }

  private String otherSidesCommand(String address) {
    return role == Role.SENDER
        ? "calock -receive -connect " + address
        : "calock -send -connect " + address + " -in FILE";
  }
}
