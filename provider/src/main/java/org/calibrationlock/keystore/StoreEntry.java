package org.calibrationlock.keystore;

import java.time.Instant;
import java.util.Optional;
import org.calibrationlock.spec.Fingerprint;

/**
 * The public facts about one entry of a {@link LockStore}.
 *
 * @param alias its name, in lower case
 * @param kind what it holds
 * @param created when it was stored
 * @param fingerprint present for a seeded key and for a peer
 */
public record StoreEntry(
    String alias, Kind kind, Instant created, Optional<Fingerprint> fingerprint) {
  /** What an entry holds. */
  public enum Kind {
    /** A key made from a random seed, which serves both Sealed and Textbook mode. */
    SEEDED_KEY,
    /** A key that is a list of rotations, which serves Textbook mode only. */
    EXPLICIT_KEY,
    /** The fingerprint of someone else's key. */
    PEER,
    /** Anything else, such as a private key, a certificate, or an entry with its own password. */
    OTHER
  }
}
