package org.calibrationlock.spec;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import javax.crypto.BadPaddingException;
import org.calibrationlock.internal.cipher.primitives.Sha256;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.jspecify.annotations.Nullable;

/**
 * Thirty digits that two people compare once, as by phone, to know that they are talking to each
 * other. Use it in an exchange under {@link OneTimeKey one-time keys} when they do not yet know
 * each other's fingerprints. If both have the same code, no one has altered or replaced pass 1 or
 * pass 2.
 *
 * <pre>{@code
 * // Alice, before stage 3. Bob has computed his code from his own copies of the two passes.
 * if (!ConfirmationCode.of(pass1, pass2).equals(ConfirmationCode.parse(readOutByBob))) {
 *   throw new GeneralSecurityException("the codes differ");
 * }
 * Peer bob = Peer.withFingerprint(PassInfo.of(pass2).receiver().orElseThrow());
 * }</pre>
 *
 * <p>Each side must compute it from the pass that it made itself and the one that it received. It
 * need not be secret, but must be compared over a channel that an attacker cannot alter: by the
 * sender before stage 3, and by the receiver before stage 4. At stage 4 the receiver must then
 * accept only the sender that this pass 1 names. A live exchange has a shorter code of its own, in
 * {@link org.calibrationlock.live.Partner}.
 */
public final class ConfirmationCode {
  private static final int GROUPS = 6;
  private static final int GROUP_DIGITS = 5;
  private static final int GROUP_BYTES = 5;
  private static final int GROUP_VALUES = 100_000;
  private static final int DIGITS = GROUPS * GROUP_DIGITS;

  private final String digits;

  private ConfirmationCode(String digits) {
    this.digits = digits;
  }

  /**
   * Returns the code of one exchange.
   *
   * @param pass1 pass 1, or at least its first {@link org.calibrationlock.PassInfo#boxOffset}
   *     bytes, which precede the encrypted message
   * @param pass2 pass 2, or such a prefix of it
   * @throws IllegalArgumentException unless they are passes 1 and 2 of one exchange under one-time
   *     keys
   */
  public static ConfirmationCode of(byte[] pass1, byte[] pass2) {
    byte[] hash =
        Sha256.hash(
            "CalibrationLock/1/code".getBytes(US_ASCII), latchHash(pass1, 1), latchHash(pass2, 2));
    if (!Arrays.equals(pass1, 0, Header.BYTES - 1, pass2, 0, Header.BYTES - 1)) {
      throw new IllegalArgumentException("pass 2 answers another exchange than that of pass 1");
    }
    StringBuilder digits = new StringBuilder();
    for (int group = 0; group < GROUPS; group++) {
      long value = new BigInteger(1, hash, group * GROUP_BYTES, GROUP_BYTES).longValue();
      digits.append(String.format(Locale.ROOT, "%05d", value % GROUP_VALUES));
    }
    return new ConfirmationCode(digits.toString());
  }

  private static byte[] latchHash(byte[] pass, int number) {
    try {
      Header header = Header.parse(pass);
      header.require(Suite.ONE_TIME, number);
      return Sha256.hash(header.copyLatch(pass));
    } catch (BadPaddingException e) {
      throw new IllegalArgumentException(
          "a code cannot take this as pass " + number + ": " + e.getMessage(), e);
    }
  }

  /**
   * Reads 30 digits, with any spaces and dashes.
   *
   * @throws IllegalArgumentException if the text is anything else
   */
  public static ConfirmationCode parse(String text) {
    return new ConfirmationCode(TypedDigits.parseDecimal(text, DIGITS, "a code"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ConfirmationCode that && digits.equals(that.digits);
  }

  @Override
  public int hashCode() {
    return digits.hashCode();
  }

  /** Returns six groups of five digits, with a space between them. */
  @Override
  public String toString() {
    StringJoiner groups = new StringJoiner(" ");
    for (int start = 0; start < DIGITS; start += GROUP_DIGITS) {
      groups.add(digits.substring(start, start + GROUP_DIGITS));
    }
    return groups.toString();
  }
}
