package org.calibrationlock.live;

import java.io.IOException;

/**
 * Decides whether to trust the other side. Either compare its {@link Partner#fingerprint} with one
 * that you know, or have two people compare the {@link Partner#code} over a channel that an
 * attacker cannot alter, such as a phone call.
 *
 * <p>Each connection gives a man in the middle one chance in 10<sup>8</sup> of making the codes
 * match, and he can drop a failed attempt unnoticed. So a client must not reconnect automatically.
 * A server must count the calls of {@link #countGuess}, and show a code only for the first {@link
 * #MAX_GUESSES}. That holds even if it checks fingerprints, since the client may rely on the code.
 */
@FunctionalInterface
public interface Approval {
  /** The number of connections for which one server may show a code. */
  int MAX_GUESSES = 20;

  /**
   * Returns whether to continue with this partner. It may block, for example to ask a user.
   *
   * @throws IOException to end the exchange; {@code begin} throws it on
   */
  boolean accept(Partner partner) throws IOException;

  /**
   * Called once per connection, just before the other side can compute the code. Each call is one
   * guess for an attacker, so count them.
   *
   * @throws IOException to end the exchange before that guess is made
   */
  default void countGuess() throws IOException {}
}
