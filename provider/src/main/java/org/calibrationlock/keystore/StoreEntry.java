package org.calibrationlock.keystore;

import java.time.Instant;
import java.util.Optional;
import org.calibrationlock.spec.Fingerprint;

/**
 * Describes one entry of a {@link LockStore}, as {@link LockStore#entries} lists it. It holds no
 * secret.
 *
 * @param alias its name, in lower case
 * @param kind what it holds
 * @param created when it was stored
 * @param fingerprint present for {@link Kind#SEEDED_KEY} and {@link Kind#PEER}
 */
public record StoreEntry(
    String alias, Kind kind, Instant created, Optional<Fingerprint> fingerprint) {
  /** What an entry holds. */
  public enum Kind {
    /** An ordinary secret key of 32 random bytes, which serves every operation. */
    SEEDED_KEY,
    /** A key that is a list of the paper's rotations, which serves Textbook mode only. */
    EXPLICIT_KEY,
    /** The fingerprint of someone else's key. */
    PEER,
    /**
     * Anything else, such as a private key, a certificate, calock's record of an exchange, or an
     * entry with its own password.
     */
    OTHER
  }
}
