package org.calibrationlock.spec;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Says whom an {@linkplain StageSpec exchange} accepts as the other side: the receiver at stage 3,
 * and the sender at stage 4. Name a fingerprint whenever you have one. The stage then fails for any
 * other key.
 *
 * <pre>{@code
 * StageSpec onlyFromAlice = StageSpec.open(Peer.withFingerprint(alicesFingerprint));
 * }</pre>
 *
 * <p>Two parties who do not know each other's fingerprints can compare a {@link ConfirmationCode}.
 */
public final class Peer {
  private static final Peer ANYONE = new Peer(null);

  private final @Nullable Fingerprint fingerprint;

  private Peer(@Nullable Fingerprint fingerprint) {
    this.fingerprint = fingerprint;
  }

  /**
   * Accepts every key. In Sealed mode that is safe only against passive eavesdroppers, since anyone
   * who has seen pass 1 can answer it. Textbook mode takes no other peer.
   */
  public static Peer anyone() {
    return ANYONE;
  }

  /** Accepts the one key with this fingerprint. */
  public static Peer withFingerprint(Fingerprint fingerprint) {
    return new Peer(Objects.requireNonNull(fingerprint, "fingerprint"));
  }

  /**
   * Accepts the one key with this fingerprint, given as {@link Fingerprint#parse} reads it.
   *
   * @throws IllegalArgumentException if the text is not a fingerprint
   */
  public static Peer withFingerprint(String text) {
    return new Peer(Fingerprint.parse(text));
  }

  /** Returns the accepted fingerprint, or nothing if this accepts anyone. */
  public Optional<Fingerprint> fingerprint() {
    return Optional.ofNullable(fingerprint);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Peer that && Objects.equals(fingerprint, that.fingerprint);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(fingerprint);
  }

  @Override
  public String toString() {
    return fingerprint == null ? "anyone" : fingerprint.toString();
  }
}
