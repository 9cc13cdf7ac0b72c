package org.calibrationlock.spec;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.wire.Header;
import org.jspecify.annotations.Nullable;

/**
 * Identifies one {@linkplain StageSpec exchange}. The sender gives it to stage 3, so that she
 * releases that message and no other. It is the random nonce in the header of all three passes, and
 * is not secret.
 *
 * <pre>{@code
 * ExchangeId id = ExchangeId.of(pass1); // Before you send pass 1.
 * StageSpec stage3 = StageSpec.removeLock(id, Peer.withFingerprint(bobsFingerprint));
 * }</pre>
 *
 * <p><strong>Take the id from the pass 1 that you sent,</strong> never from anything that you
 * received. A receiver who chose it could read any other message of the same key. To store it
 * between stages, keep the first 44 bytes of that pass rather than {@link #toString}: they also
 * hold the {@link #level}.
 */
public final class ExchangeId {
  private final byte[] nonce;
  private final @Nullable Level level;

  private ExchangeId(byte[] nonce, @Nullable Level level) {
    this.nonce = nonce;
    this.level = level;
  }

  /**
   * Returns the id of a pass 1.
   *
   * @param pass1 the pass, or at least its first 44 bytes
   * @throws IllegalArgumentException if it is pass 2, pass 3, a message to public keys, or no pass
   */
  public static ExchangeId of(byte[] pass1) {
    Header header;
    try {
      header = Header.parse(pass1);
      header.refuseIfToPublicKeys("so it belongs to no exchange");
    } catch (BadPaddingException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    if (header.pass() != 1) {
      throw new IllegalArgumentException(
          "this is pass " + header.pass() + ", and an id must come from the pass 1 that was sent");
    }
    return new ExchangeId(header.nonce(), header.level());
  }

  /**
   * Reads what {@link #toString} wrote: 64 hex digits, in any case, with or without separators.
   *
   * @throws IllegalArgumentException if the text is anything else
   */
  public static ExchangeId parse(String text) {
    return new ExchangeId(TypedDigits.parseHex(text, "an exchange id"), null);
  }

  /**
   * Returns the level of the pass 1 that this id was taken from. Sealed stage 3 refuses a pass 2 of
   * any other. An id that was parsed or decoded has none, and {@link #equals} ignores it.
   */
  public Optional<Level> level() {
    return Optional.ofNullable(level);
  }

  /** Returns a copy of the 32 bytes. */
  public byte[] toBytes() {
    return nonce.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExchangeId that && Arrays.equals(nonce, that.nonce);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(nonce);
  }

  /** Returns 64 lower-case hex digits. */
  @Override
  public String toString() {
    return HexFormat.of().formatHex(nonce);
  }
}
