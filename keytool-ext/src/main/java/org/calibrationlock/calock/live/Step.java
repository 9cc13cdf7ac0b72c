package org.calibrationlock.calock.live;

import java.time.Duration;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;

/** How far an exchange has come, and what it means if it ends there. */
enum Step {
  /** Up to frame 3. */
  GREETING,
  /** This side's user is comparing the code. */
  ASKING,
  /** This side has accepted, and the other has yet to. */
  AWAITING_DECISION,
  TRANSFER,
  /** The sender has read all of the file. */
  AWAITING_RECEIPT,
  /** The receiver has all of the file, and is syncing it. */
  STORING;

  /** The other side closed the connection, or it broke. */
  Failure closed(Role role) {
    Role other = role.other();
    String closed = other + " closed the connection ";
    return switch (this) {
      case GREETING ->
          Failure.refused(
              "the other side closed the connection before there was a code" + outcome(role),
              "check that it is calock "
                  + (role == Role.SENDER ? "-receive" : "-send")
                  + ", and is not busy with another connection; its own message says more");
      case ASKING, AWAITING_DECISION ->
          Failure.refused(
              closed
                  + (this == ASKING
                      ? "while the code was being compared"
                      : "without accepting this side")
                  + outcome(role),
              "they answered no, gave up, or expect another key: if they name you with -peer, give -alias mykey; ask what they saw");
      case TRANSFER ->
          Failure.trouble(
              closed + "during the transfer, or it broke" + outcome(role),
              (role == Role.SENDER
                      ? "their disk may be full, or they refused damaged data"
                      : "they may have failed to read the file")
                  + ", or they stopped, timed out or lost the network; there is no resuming, so run both commands again");
      case AWAITING_RECEIPT, STORING ->
          Failure.trouble(
              closed + "before the receipt came, or it broke" + outcome(role),
              "ask whether they have it: their disk may be full, they may have refused damaged data, or only the receipt was lost");
    };
  }

  /** The limit ran out. {@code theirs} is whether this side was waiting on the connection. */
  Failure overdue(Role role, Duration limit, boolean theirs) {
    long seconds = limit.toSeconds();
    String time =
        seconds >= 120 && seconds % 60 == 0 ? limit.toMinutes() + " minutes" : seconds + " s";
    String longer = "; -timeout SECONDS on both sides waits longer, and 0 for ever";
    String own = role == Role.SENDER ? "the input gave nothing to send" : "the output took nothing";
    return switch (this) {
      case GREETING ->
          Failure.trouble(
              "timed out: the other side did not get as far as a code in " + time + outcome(role),
              "check the address and the port, and that one side runs -send and the other -receive");
      case ASKING, AWAITING_DECISION ->
          Failure.trouble(
              "timed out: "
                  + (this == ASKING
                      ? "the question had no answer"
                      : role.other() + " did not decide")
                  + " in "
                  + time
                  + outcome(role),
              "run both commands again when you are both there");
      case TRANSFER ->
          Failure.trouble(
              "timed out: the transfer stalled, as "
                  + (theirs ? "nothing moved on the connection" : own)
                  + " for "
                  + time
                  + outcome(role),
              (theirs
                      ? "check " + role.other() + " and the network"
                      : "check the other end of the pipe")
                  + longer);
      case AWAITING_RECEIPT, STORING ->
          Failure.trouble(
              "timed out: no receipt came in " + time + outcome(role),
              "ask whether they have it" + longer);
    };
  }

  /** What came was malformed or forged. */
  Failure invalid(Role role, String what) {
    return Failure.refused(
        what + outcome(role),
        this == GREETING
            ? "check the address and the port, and that one side runs -send and the other -receive"
            : "the data was damaged or altered on its way; run both commands again, on another network if you can");
  }

  private String outcome(Role role) {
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
