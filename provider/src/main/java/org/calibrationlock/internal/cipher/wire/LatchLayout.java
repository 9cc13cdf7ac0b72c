package org.calibrationlock.internal.cipher.wire;

import java.util.Arrays;
import javax.crypto.BadPaddingException;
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
 * Suite 8   latch   = header || count || slot 1 || ... || slot count || check
 * </pre>
 *
 * <p>The {@link Suite} gives the sizes of {@code sender} and {@code tag}.
 *
 * @param slots the number of receivers in suite 8. The other suites ignore it
 */
public record LatchLayout(Suite suite, Level level, int slots) {
  /** The size of the two challenges that end a one-time latch 2. They are its only random part. */
  public static final int BOTH_CHALLENGES_BYTES = 2 * Hpke.SEALED_BYTES;

  public static final int MAX_RECEIVERS = 255;
  public static final int SLOTS_OFFSET = Header.BYTES + 1;
  public static final int SLOT_BYTES = XWingKeyPair.FINGERPRINT_BYTES + Hpke.SEALED_BYTES;
  public static final int CHECK_BYTES = 32;

  /** In suite 8, this is the shortest layout. */
  public LatchLayout(Suite suite, Level level) {
    this(suite, level, 1);
  }

  /** Returns the layout that a header gives. That of suite 8 needs {@link #read}. */
  public static LatchLayout of(Header header) {
    if (header.suite() == Suite.TO_PUBLIC_KEYS) {
      throw new IllegalArgumentException("the header of suite 8 does not give its latch's size");
    }
    return new LatchLayout(header.suite(), header.level());
  }

  /** Returns how many bytes from the start of a pass {@link #read} needs. */
  static int bytesToRead(Suite suite) {
    return suite == Suite.TO_PUBLIC_KEYS ? SLOTS_OFFSET : Header.BYTES;
  }

  /** Returns the layout of any pass, given its header and its first bytes, header included. */
  public static LatchLayout read(Header header, byte[] start) throws BadPaddingException {
    if (header.suite() != Suite.TO_PUBLIC_KEYS) {
      return of(header);
    }
    if (start.length < SLOTS_OFFSET) {
      throw new BadPaddingException("the pass is cut short: it ends after its header");
    }
    int count = Byte.toUnsignedInt(start[Header.BYTES]);
    if (count == 0) {
      throw new BadPaddingException(
          "the pass has 0 receivers, and must have 1 to " + MAX_RECEIVERS);
    }
    return new LatchLayout(header.suite(), header.level(), count);
  }

  /** Returns the latch at the start of a pass with this layout and number. */
  public byte[] copyLatch(byte[] passBytes, int pass) throws BadPaddingException {
    if (passBytes.length < length(pass)) {
      throw Header.cutShort("start", passBytes.length, length(pass));
    }
    return Arrays.copyOf(passBytes, length(pass));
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
    if (suite == Suite.TO_PUBLIC_KEYS) {
      return SLOTS_OFFSET + slots * SLOT_BYTES + CHECK_BYTES;
    }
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
