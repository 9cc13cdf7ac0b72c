package org.calibrationlock.internal.cipher.wire;

import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.primitives.Hpke;
import org.calibrationlock.internal.cipher.primitives.XWingKeyPair;

/**
 * The offsets of the fields of a <em>latch</em>, which is all that stands before the body of a
 * pass. The body is the encrypted box in Sealed mode, and the blocks of signs in Textbook mode.
 *
 * <pre>
 * Textbook  latch   = header || terms
 * Sealed    front   = header || sender || tag || terms || signs
 *           latch 1 = front
 *           latch 2 = front || receiverPublic || challenge [|| oneTimeChallenge]
 *           latch 3 = front || receiverPublic || release
 * </pre>
 *
 * <p>The {@link Suite} gives the sizes of {@code sender} and {@code tag}.
 */
public record LatchLayout(Suite suite, Level level) {
  /** The size of the two challenges that end a one-time latch 2. They are its only random part. */
  public static final int BOTH_CHALLENGES_BYTES = 2 * Hpke.SEALED_BYTES;

  public static LatchLayout of(Header header) {
    return new LatchLayout(header.suite(), header.level());
  }

  public int tagOffset() {
    return Header.BYTES + suite.senderBytes();
  }

  public int termsOffset() {
    return tagOffset() + suite.tagBytes();
  }

  public int signsOffset() {
    return termsOffset() + Terms.length(level);
  }

  public int frontLength() {
    return signsOffset() + level.signBytes();
  }

  /** Returns where the challenges of a latch 2 start, or the release of a latch 3. */
  public int hpkeOffset() {
    return frontLength() + XWingKeyPair.PUBLIC_KEY_BYTES;
  }

  /** Returns the size of the latch of pass 1, 2 or 3, header included. */
  public int length(int pass) {
    if (!suite.isSealed()) {
      return signsOffset();
    }
    if (pass == 1) {
      return frontLength();
    }
    return hpkeOffset()
        + (suite.isOneTime() && pass == 2 ? BOTH_CHALLENGES_BYTES : Hpke.SEALED_BYTES);
  }
}
