package org.calibrationlock.live;

import java.io.IOException;

/**
 * Decides whether to go on with a partner: by its fingerprint, or by having two people compare the
 * code over a channel that an attacker cannot alter.
 *
 * <p>Someone in the middle gets one guess in 10<sup>8</sup> at the code for each connection, and
 * can drop a connection unseen. So a side that connects must try once. A listener must count the
 * calls of {@link #countGuess}, and show a code only on the first {@link #MAX_GUESSES} connections,
 * even if it needs none itself, since the other side may rely on it.
 */
@FunctionalInterface
public interface Approval {
  /** On how many connections one listener may show a code. */
  int MAX_GUESSES = 20;

  /** Returns whether to send to this partner, or to receive from it. It may block. */
  boolean accept(Partner partner) throws IOException;

  /**
   * Is called once, before this side sends what lets the other know the code. It may throw to stop
   * that.
   */
  default void countGuess() throws IOException {}
}
