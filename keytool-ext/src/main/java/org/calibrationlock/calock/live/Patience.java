package org.calibrationlock.calock.live;

import java.time.Duration;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.terminal.Failure;

/**
 * How long a side waits.
 *
 * @param greeting for a connection to reach frame 3
 * @param decision for a person, on either side
 * @param stall for a transfer to move, where zero is for ever
 */
record Patience(Duration greeting, Duration decision, Duration stall) {
  private static final Duration TEN_MINUTES = Duration.ofMinutes(10);

  /** The side that connects waits the longer, so that a listener's own verdict reaches it first. */
  static Patience of(Arguments arguments) throws Failure {
    String seconds = arguments.value(Flag.TIMEOUT);
    if (seconds != null && !seconds.matches("[0-9]{1,9}")) {
      throw Failure.usage(
          "-timeout is " + seconds + ", and must be a whole number of seconds, of up to 9 digits",
          "600 is the default, and 0 means no limit");
    }
    return new Patience(
        Duration.ofSeconds(arguments.has(Flag.LISTEN) ? 10 : 15),
        TEN_MINUTES,
        seconds == null ? TEN_MINUTES : Duration.ofSeconds(Long.parseLong(seconds)));
  }

  /** Returns how often the other side must hear from this one, if it has the same timeout. */
  Duration keepAliveInterval() {
    return (stall.isZero() ? TEN_MINUTES : stall).dividedBy(3);
  }

  /** Returns the limit on a step, or zero for none. */
  Duration at(Step step) {
    return switch (step) {
      case GREETING -> greeting;
      case ASKING, AWAITING_DECISION -> decision;
      case TRANSFER, AWAITING_RECEIPT -> stall;
      case STORING -> Duration.ZERO;
    };
  }
}
