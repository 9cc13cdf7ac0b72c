package org.calibrationlock.calock.live;

import java.time.Duration;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;

/** The phases of a live exchange, and the message for each way in which one can fail. */
enum Phase {
  /** The handshake has not got as far as the code. */
  GREETING,
  /** This side's user is comparing the code. */
  ASKING,
  /** This side has accepted, and the other has not yet. */
  AWAITING_DECISION,
  TRANSFER,
  /** The sender has read the whole file. */
  AWAITING_RECEIPT,
  /** The receiver has the whole file, and is syncing it to disk. */
  STORING;

  /** The connection closed or broke. Through a relay, nothing shows which of the two ended it. */
  Failure disconnected(Role role, boolean relayed) {
    String closed = (relayed ? " or the relay" : "") + " closed the connection ";
    String closedByOther = role.other() + closed;
    String outcome = fileOutcome(role);
    String rejected =
        "they answered no, gave up, or expect another key: if they name you with -peer, give -alias mykey; ask what they saw";
    return switch (this) {
      case GREETING ->
          Failure.refused(
              "the other side" + closed + "before there was a code" + outcome,
              relayed
                  ? greetingHint(true)
                  : "check that it is calock "
                      + (role == Role.SENDER ? "-receive" : "-send")
                      + ", and is not busy with another connection; what it printed says more");
      case ASKING ->
          Failure.refused(closedByOther + "while the code was being compared" + outcome, rejected);
      case AWAITING_DECISION ->
          Failure.refused(closedByOther + "without accepting this side" + outcome, rejected);
      case TRANSFER ->
          Failure.trouble(
              closedByOther + "during the transfer, or it broke" + outcome,
              (role == Role.SENDER
                      ? "their disk may be full, or they refused damaged data"
                      : "they may have failed to read the file")
                  + ", or they stopped, timed out or lost the network; there is no resuming, so run both commands again");
      case AWAITING_RECEIPT, STORING ->
          Failure.trouble(
              closedByOther + "before the receipt came, or it broke" + outcome,
              "ask whether they have it: their disk may be full, they may have refused damaged data, or only the receipt was lost");
    };
  }

  /** {@code onNetwork} says whether this side was waiting for the connection, or for its pipe. */
  Failure timedOut(Role role, Duration timeout, boolean onNetwork, boolean relayed) {
    String pipe =
        role == Role.SENDER ? "the input gave nothing to send" : "the output took nothing";
    String stall = onNetwork ? "nothing moved on the connection" : pipe;
    String cause =
        switch (this) {
          case GREETING -> "the other side did not get as far as a code in ";
          case ASKING -> "the question had no answer in ";
          case AWAITING_DECISION -> role.other() + " did not decide in ";
          case TRANSFER -> "the transfer stalled, as " + stall + " for ";
          case AWAITING_RECEIPT, STORING -> "no receipt came in ";
        };
    return Failure.trouble(
        "timed out: " + cause + Timeouts.inWords(timeout) + fileOutcome(role),
        timeoutHint(role, onNetwork, relayed));
  }

  private String timeoutHint(Role role, boolean onNetwork, boolean relayed) {
    String path = role.other() + (relayed ? ", the relay" : "") + " and the network";
    String suspect = onNetwork ? path : "the other end of the pipe";
    String waitLonger = "; -timeout SECONDS on both sides waits longer, and 0 for ever";
    return switch (this) {
      case GREETING -> greetingHint(relayed);
      case ASKING, AWAITING_DECISION -> "run both commands again when you are both there";
      case TRANSFER -> "check " + suspect + waitLonger;
      case AWAITING_RECEIPT, STORING -> "ask whether they have it" + waitLonger;
    };
  }

  /** The other side's data was malformed or not authentic. */
  Failure invalidData(Role role, String problem, boolean relayed) {
    return Failure.refused(
        problem + fileOutcome(role),
        this == GREETING
            ? greetingHint(relayed)
            : "the data was damaged or altered on its way; run both commands again, on another network if you can");
  }

  private static String greetingHint(boolean relayed) {
    return relayed
        ? "someone else may have taken the room, or the relay may be at fault; run both commands again, with a new room"
        : "check the address and the port, and that one side runs -send and the other -receive";
  }

  /** Returns the end of an error message, which says what became of the file. */
  String fileOutcome(Role role) {
    if (role == Role.RECEIVER) {
      return this == TRANSFER ? "; the file did not arrive whole" : "; nothing was received";
    }
    return switch (this) {
      case GREETING, ASKING, AWAITING_DECISION -> "; nothing was sent";
      case TRANSFER -> "; the file has not arrived";
      case AWAITING_RECEIPT, STORING -> "; the file may have arrived";
    };
  }
}
