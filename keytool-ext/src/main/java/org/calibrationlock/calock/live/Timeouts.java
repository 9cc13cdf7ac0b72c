package org.calibrationlock.calock.live;

import java.time.Duration;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.terminal.Failure;

/**
 * How long each phase may take. Zero means no limit.
 *
 * @param greeting for a new connection to get as far as the code
 * @param decision for a person on either side to confirm the code
 * @param stall for a transfer to make any progress; {@code -timeout} sets it
 */
record Timeouts(Duration greeting, Duration decision, Duration stall) {
  private static final Duration TEN_MINUTES = Duration.ofMinutes(10);

  static Timeouts parse(Arguments arguments) throws Failure {
    String seconds = arguments.value(Flag.TIMEOUT);
    if (seconds != null && !seconds.matches("[0-9]{1,9}")) {
      throw Failure.usage(
          "-timeout is " + seconds + ", and must be a whole number of seconds, of up to 9 digits",
          "600 is the default, and 0 means no limit");
    }
    // The connecting side waits longer, so that the listener is the one that ends a slow greeting.
    return new Timeouts(
        Duration.ofSeconds(arguments.has(Flag.LISTEN) ? 10 : 15),
        TEN_MINUTES,
        seconds == null ? TEN_MINUTES : Duration.ofSeconds(Long.parseLong(seconds)));
  }

  /** Returns how often the other side must hear from this one, if it has the same timeout. */
  Duration keepAliveInterval() {
    return (stall.isZero() ? TEN_MINUTES : stall).dividedBy(3);
  }

  /** Returns a timeout as a message gives it, such as "15 s" or "10 minutes". */
  static String inWords(Duration timeout) {
    long seconds = timeout.toSeconds();
    return seconds >= 120 && seconds % 60 == 0 ? seconds / 60 + " minutes" : seconds + " s";
  }

  Duration of(Phase phase) {
    return switch (phase) {
      case GREETING -> greeting;
      case ASKING, AWAITING_DECISION -> decision;
      case TRANSFER, AWAITING_RECEIPT -> stall;
      case STORING -> Duration.ZERO;
    };
  }
}
