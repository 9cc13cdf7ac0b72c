package org.calibrationlock.calock.exchanges;

import java.time.Instant;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.Fingerprint;

/** The last step that this side took, with what the next one, or a repeat of it, needs. */
@SuppressWarnings("ArrayRecordComponent") // Compared only as they are encoded.
public sealed interface ExchangeState {
  /** A step after which the seed is gone. */
  sealed interface Last extends ExchangeState {
    Instant at();
  }

  /** After {@code -send}. The code must come from this latch, never from a reply. */
  record Sent(byte[] latch1) implements ExchangeState {}

  /** After {@code -answer}. The challenges are all that is random in latch 2. */
  record Answered(LatchHash latch1, Fingerprint sender, ConfirmationCode code, byte[] challenges)
      implements ExchangeState {}

  /** After {@code -release}. */
  record Released(Instant at, LatchHash latch2, ConfirmationCode code, byte[] latch3)
      implements Last {}

  /** After {@code -receive}. */
  record Received(Instant at, LatchHash latch3, ConfirmationCode code) implements Last {}
}
