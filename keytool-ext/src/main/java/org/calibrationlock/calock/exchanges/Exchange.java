package org.calibrationlock.calock.exchanges;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.calibrationlock.calock.peers.NamedPeer;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;

/**
 * One side's record of an exchange. Its seed is not in here: {@link Exchanges} alone touches that.
 *
 * @param key the key of this side, which is found again even under another alias
 * @param expected the fingerprint that the peer stood for when the exchange began, if any
 * @param file the file that was sent; for the receiver, pass 1 and in the end the file received
 */
public record Exchange(
    ExchangeId id,
    Fingerprint key,
    NamedPeer peer,
    Optional<Fingerprint> expected,
    String file,
    Instant started,
    ExchangeState step) {

  public Role role() {
    return step instanceof ExchangeState.Sent || step instanceof ExchangeState.Released
        ? Role.SENDER
        : Role.RECEIVER;
  }

  /** Returns whether the entry still holds its seed. */
  public boolean isPending() {
    return !(step instanceof ExchangeState.Last);
  }

  /** Returns the code, which the sender has only once she has released the file. */
  public Optional<ConfirmationCode> code() {
    if (step instanceof ExchangeState.Answered answered) {
      return Optional.of(answered.code());
    }
    if (step instanceof ExchangeState.Released released) {
      return Optional.of(released.code());
    }
    return step instanceof ExchangeState.Received received
        ? Optional.of(received.code())
        : Optional.empty();
  }

  public Exchange after(ExchangeState next, String newFile) {
    return new Exchange(id, key, peer, expected, newFile, started, next);
  }

  public String describeState() {
    if (isPending()) {
      return "pending, waiting for pass " + (role() == Role.SENDER ? 2 : 3);
    }
    return role() == Role.SENDER ? "finished, released" : "finished, received";
  }

  /** Returns "to" or "from" the peer. */
  public String direction() {
    return (role() == Role.SENDER ? "to " : "from ") + peer;
  }

  /** Returns how long ago it began, in the largest unit of which there are at least two. */
  public String age() {
    Duration age = Duration.between(started, Instant.now());
    if (age.toDays() >= 2) {
      return age.toDays() + " days";
    }
    if (age.toHours() >= 2) {
      return age.toHours() + " hours";
    }
    return age.toMinutes() >= 2 ? age.toMinutes() + " minutes" : "under 2 minutes";
  }
}
