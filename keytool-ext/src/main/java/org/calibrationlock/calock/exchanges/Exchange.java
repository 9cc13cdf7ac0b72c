package org.calibrationlock.calock.exchanges;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.calibrationlock.calock.exchanges.ExchangeState.Answered;
import org.calibrationlock.calock.exchanges.ExchangeState.Finished;
import org.calibrationlock.calock.exchanges.ExchangeState.Released;
import org.calibrationlock.calock.exchanges.ExchangeState.Sent;
import org.calibrationlock.calock.peers.NamedPeer;
import org.calibrationlock.calock.peers.PeerPolicy;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;

/**
 * One side's record of an exchange by mail. It leaves out the seed, which only {@link Exchanges}
 * handles.
 *
 * @param ownKey the fingerprint of this side's key, by which that is found even after a rename
 * @param expected the key that the peer stood for when the exchange began, if it stood for one
 * @param file for the sender, the file that was sent, or the folder with a slash at its end. For
 *     the receiver, pass 1 while the exchange is pending, and then the file that was received.
 */
public record Exchange(
    ExchangeId id,
    Fingerprint ownKey,
    NamedPeer peer,
    Optional<Fingerprint> expected,
    String file,
    Instant started,
    ExchangeState state) {

  public Role role() {
    return state instanceof Sent || state instanceof Released ? Role.SENDER : Role.RECEIVER;
  }

  /** Returns the policy as it was when the exchange began. */
  public PeerPolicy policy() {
    return new PeerPolicy(Optional.of(peer), expected);
  }

  /** Returns whether this side sent a folder. The receiver cannot know until it is opened. */
  public boolean sendsFolder() {
    return role() == Role.SENDER && file.endsWith("/");
  }

  /** Returns whether the entry still holds its seed. */
  public boolean isPending() {
    return !(state instanceof Finished);
  }

  /** Returns the confirmation code. The sender has none until the file is released. */
  public Optional<ConfirmationCode> code() {
    if (state instanceof Answered answered) {
      return Optional.of(answered.code());
    }
    return state instanceof Finished finished ? Optional.of(finished.code()) : Optional.empty();
  }

  public Exchange with(ExchangeState newState, String newFile) {
    return new Exchange(id, ownKey, peer, expected, newFile, started, newState);
  }

  public String describeState() {
    if (isPending()) {
      return "pending, waiting for pass " + (role() == Role.SENDER ? 2 : 3);
    }
    return role() == Role.SENDER ? "finished, released" : "finished, received";
  }

  /** Returns, for example, "to &lt;bob&gt;" or "from any peer". */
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
