package org.calibrationlock.calock.exchanges;

import java.time.Instant;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.Fingerprint;

/** The last step that this side took, with what it needs to take the next or to repeat this one. */
@SuppressWarnings("ArrayRecordComponent") // Compared only in their encoded form.
public sealed interface ExchangeState {
  /** A state in which the seed has been erased. */
  sealed interface Finished extends ExchangeState {
    Instant at();

    ConfirmationCode code();
  }

  /** After {@code -send}. The code is computed from this copy of latch 1, never from a reply. */
  record Sent(byte[] latch1) implements ExchangeState {}

  /** After {@code -answer}. The challenges are latch 2's only random part, so they rebuild it. */
  record Answered(
      LatchHash latch1Hash, Fingerprint sender, ConfirmationCode code, byte[] challenges)
      implements ExchangeState {}

  /** After {@code -release}. */
  record Released(Instant at, LatchHash latch2Hash, ConfirmationCode code, byte[] latch3)
      implements Finished {}

  /** After {@code -receive}. */
  record Received(Instant at, LatchHash latch3Hash, ConfirmationCode code) implements Finished {}
}
