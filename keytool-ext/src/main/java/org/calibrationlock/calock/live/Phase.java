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

  private static final String CHECK_ADDRESS =
      "check the address and the port, and that one side runs -send and the other -receive";

  /** The other side closed the connection, or it broke. */
  Failure disconnected(Role role) {
    String closed = role.other() + " closed the connection ";
    String outcome = fileOutcome(role);
    String rejected =
        "they answered no, gave up, or expect another key: if they name you with -peer, give -alias mykey; ask what they saw";
    return switch (this) {
      case GREETING ->
          Failure.refused(
              "the other side closed the connection before there was a code" + outcome,
              "check that it is calock "
                  + (role == Role.SENDER ? "-receive" : "-send")
                  + ", and is not busy with another connection; its own message says more");
      case ASKING ->
          Failure.refused(closed + "while the code was being compared" + outcome, rejected);
      case AWAITING_DECISION ->
          Failure.refused(closed + "without accepting this side" + outcome, rejected);
      case TRANSFER ->
          Failure.trouble(
              closed + "during the transfer, or it broke" + outcome,
              (role == Role.SENDER
                      ? "their disk may be full, or they refused damaged data"
                      : "they may have failed to read the file")
                  + ", or they stopped, timed out or lost the network; there is no resuming, so run both commands again");
      case AWAITING_RECEIPT, STORING ->
          Failure.trouble(
              closed + "before the receipt came, or it broke" + outcome,
              "ask whether they have it: their disk may be full, they may have refused damaged data, or only the receipt was lost");
    };
  }

  /** {@code onNetwork} says whether this side was waiting for the connection, or for its pipe. */
  Failure timedOut(Role role, Duration timeout, boolean onNetwork) {
    long seconds = timeout.toSeconds();
    String time = seconds >= 120 && seconds % 60 == 0 ? seconds / 60 + " minutes" : seconds + " s";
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
    String suspect = onNetwork ? role.other() + " and the network" : "the other end of the pipe";
    String waitLonger = "; -timeout SECONDS on both sides waits longer, and 0 for ever";
    String hint =
        switch (this) {
          case GREETING -> CHECK_ADDRESS;
          case ASKING, AWAITING_DECISION -> "run both commands again when you are both there";
          case TRANSFER -> "check " + suspect + waitLonger;
          case AWAITING_RECEIPT, STORING -> "ask whether they have it" + waitLonger;
        };
    return Failure.trouble("timed out: " + cause + time + fileOutcome(role), hint);
  }

  /** The other side's data was malformed or not authentic. */
  Failure invalidData(Role role, String problem) {
    return Failure.refused(
        problem + fileOutcome(role),
        this == GREETING
            ? CHECK_ADDRESS
            : "the data was damaged or altered on its way; run both commands again, on another network if you can");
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
