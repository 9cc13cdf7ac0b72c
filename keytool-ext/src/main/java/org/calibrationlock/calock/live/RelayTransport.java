package org.calibrationlock.calock.live;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Set;
import org.calibrationlock.calock.live.Handshake.Completed;
import org.calibrationlock.calock.net.Endpoint;
import org.calibrationlock.calock.net.Link;
import org.calibrationlock.calock.net.RelayAddress;
import org.calibrationlock.calock.net.Room;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;

/**
 * {@code -relay}: both sides connect to a magic-wormhole transit relay, and ask for the same room.
 * The relay says nothing until both are there. Then it says "ok", and joins the two connections.
 *
 * @param timeout how long to wait for the other side. Zero means no limit.
 * @param reminderDelay how long to wait before suggesting what to check
 */
record RelayTransport(RelayAddress address, Duration timeout, Duration reminderDelay)
    implements Transport {
  private static final String OK = "ok\n";
  private static final Set<String> REFUSALS = Set.of("bad handshake\n", "impatient\n");

  /** Any answer but "ok" is read only to be quoted, so it gets little time and room. */
  private static final Duration WRONG_ANSWER_TIME = Duration.ofSeconds(1);

  private static final int MAX_ANSWER_LENGTH = 60;
  private static final String CHECK_RELAY =
      "check the host and the port: a magic-wormhole transit relay must listen there";

  RelayTransport(RelayAddress address, Duration timeout) {
    this(address, timeout, Duration.ofMinutes(1));
  }

  @Override
  public <T extends Closeable> Completed<T> establish(Handshake<T> handshake) throws IOException {
    Link link = address.endpoint().connectToRelay();
    try {
      OutputStream output = link.output();
      output.write(request(address.room(), handshake.role()).getBytes(US_ASCII));
      output.flush();
      printInstructions(handshake);
      awaitOtherSide(link, handshake.role());
      requireOk(readAnswer(link, handshake.timeouts().greeting()), handshake.role());
    } catch (IOException e) {
      try (link) {
        throw e instanceof Failure failure ? failure : closedEarly(handshake.role());
      }
    }
    return handshake.runOnce(link);
  }

  /** The relay joins only connections whose sides differ, and so never two senders. */
  private static String request(Room room, Role role) {
    String side = role == Role.SENDER ? "0000000000000001" : "0000000000000002";
    return "please relay " + room.token() + " for side " + side + "\n";
  }

  private void printInstructions(Handshake<?> handshake) {
    Report.note(
        "Waiting at " + address,
        address.roomIsNew()
            ? "On the other side, run:"
            : "Unless it has started, the other side runs:",
        "  " + handshake.otherSidesCommand("-relay " + address.shellWord()));
  }

  /** Gives the reminder and applies the timeout, for as long as the relay is silent. */
  private void awaitOtherSide(Link link, Role role) throws IOException {
    Duration timeLeft = timeout;
    if (timeout.isZero() || timeout.compareTo(reminderDelay) > 0) {
      if (link.awaitInput(reminderDelay)) {
        return;
      }
      Report.note("Still waiting for " + role.other() + ". Check " + whatToCheck() + ".");
      timeLeft = timeout.minus(reminderDelay);
    }
    if (!timeout.isZero() && !link.awaitInput(timeLeft)) {
      throw failure(
          "timed out: %s did not come to %s in %s, or no relay answers there"
              .formatted(role.other(), address, Timeouts.inWords(timeout)),
          role,
          "check " + whatToCheck() + "; with no -timeout, calock waits for ever");
    }
  }

  private String whatToCheck() {
    return "that both sides name this relay and the room %s, and that one runs -send and the other -receive"
        .formatted(address.room());
  }

  /**
   * Reads the relay's line, or as much of it as comes in time. It takes a byte at a time, since
   * what follows an "ok" belongs to the exchange.
   */
  private static String readAnswer(Link link, Duration okTime) throws IOException {
    StringBuilder answer = new StringBuilder();
    int next = readByte(link);
    long startNanos = System.nanoTime();
    for (; next >= 0; next = readByte(link)) {
      answer.append((char) next);
      Duration allowed = OK.startsWith(answer.toString()) ? okTime : WRONG_ANSWER_TIME;
      if (next == '\n'
          || answer.length() == MAX_ANSWER_LENGTH
          || !link.awaitInput(allowed.minusNanos(System.nanoTime() - startNanos))) {
        return answer.toString();
      }
    }
    if (OK.startsWith(answer.toString())) {
      throw new EOFException();
    }
    return answer.toString();
  }

  /** Takes a reset for the end, so that what a server said before it can still be quoted. */
  private static int readByte(Link link) {
    try {
      return link.input().read();
    } catch (IOException reset) {
      return -1;
    }
  }

  private void requireOk(String answer, Role role) throws Failure {
    if (answer.equals(OK)) {
      return;
    }
    Endpoint relay = address.endpoint();
    String quoted = '"' + answer.replaceAll("\r?\n", "").replaceAll("[^ -~]", "?") + '"';
    if (OK.startsWith(answer)) {
      throw failure(
          "timed out: the relay " + relay + " stopped in the middle of its answer",
          role,
          CHECK_RELAY);
    }
    if (REFUSALS.contains(answer)) {
      throw failure(
          "the relay " + relay + " refused the request, and said " + quoted,
          role,
          "ask whoever runs it whether it is an unchanged transit relay, or use another");
    }
    throw failure(relay + " is not a relay: it answered " + quoted, role, CHECK_RELAY);
  }

  private Failure closedEarly(Role role) {
    return failure(
        "the relay %s closed the connection before %s came"
            .formatted(address.endpoint(), role.other()),
        role,
        "it may have stopped, or be no relay, or others may have met in this room; run both commands again, with a new room");
  }

  private static Failure failure(String cause, Role role, String hint) {
    return Failure.trouble(cause + Phase.GREETING.fileOutcome(role), hint);
  }
}
