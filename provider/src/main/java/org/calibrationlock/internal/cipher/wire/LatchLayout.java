package org.calibrationlock.internal.cipher.wire;

import java.util.Arrays;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.primitives.Hpke;
import org.calibrationlock.internal.cipher.primitives.Identity;

/**
 * Where the fields of a Sealed latch stand.
 *
 * <pre>
 * front   = header || senderPublic || mark || terms || signs
 * latch 1 = front
 * latch 2 = front || receiverPublic || challenge [|| oneTimeChallenge]
 * latch 3 = front || receiverPublic || release
 * </pre>
 *
 * <p>The <em>mark</em> is how the sender knows her own exchange again: the format's {@code tag}, or
 * in suite 7 its {@code oneTimePublic}. Suite 6 has none, and a fingerprint in place of {@code
 * senderPublic}.
 */
public record LatchLayout(Suite suite, Level level) {
  public static final int TAG_BYTES = 16;

  /** What ends a suite 7 latch 2. Nothing else in that latch is random. */
  public static final int BOTH_CHALLENGES_BYTES = 2 * Hpke.SEALED_BYTES;

  public static LatchLayout of(Header header) {
    return new LatchLayout(header.suite(), header.level());
  }

  /** Returns the latch that a pass starts with. */
  public static byte[] cut(Header header, byte[] pass) throws BadPaddingException {
    return cut(pass, of(header).length(header.pass()));
  }

  /** The same for a latch of a known length, such as a Textbook one. */
  public static byte[] cut(byte[] pass, int length) throws BadPaddingException {
    if (pass.length < length) {
      throw Header.cutShort("latch", pass.length, length);
    }
    return Arrays.copyOf(pass, length);
  }

  public int markOffset() {
    return Header.BYTES
        + (suite == Suite.COMPACT ? Identity.FINGERPRINT_BYTES : Identity.PUBLIC_KEY_BYTES);
  }

  public int termsOffset() {
    return markOffset()
        + switch (suite) {
          case ONE_TIME -> Identity.PUBLIC_KEY_BYTES;
          case COMPACT -> 0;
          default -> TAG_BYTES;
        };
  }

  public int signsOffset() {
    return termsOffset() + Terms.length(level);
  }

  public int frontLength() {
    return signsOffset() + level.signBytes();
  }

  /** Returns where the first HPKE value of a latch 2 or 3 starts. */
  public int valuesOffset() {
    return frontLength() + Identity.PUBLIC_KEY_BYTES;
  }

  public int length(int pass) {
    if (pass == 1) {
      return frontLength();
    }
    return valuesOffset()
        + (suite == Suite.ONE_TIME && pass == 2 ? BOTH_CHALLENGES_BYTES : Hpke.SEALED_BYTES);
  }
}
