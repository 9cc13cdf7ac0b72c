package org.calibrationlock.internal.cipher.sealed;

import static org.calibrationlock.internal.cipher.primitives.XWingKeyPair.FINGERPRINT_BYTES;
import static org.calibrationlock.internal.cipher.wire.LatchLayout.CHECK_BYTES;
import static org.calibrationlock.internal.cipher.wire.LatchLayout.SLOTS_OFFSET;
import static org.calibrationlock.internal.cipher.wire.LatchLayout.SLOT_BYTES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.crypto.BadPaddingException;
import org.calibrationlock.spec.Fingerprint;
import org.jspecify.annotations.Nullable;

/**
 * The latch of a message to public keys: {@code front || check}. The front has one <em>slot</em>
 * for each receiver, which holds a fingerprint and the box key encrypted to that key.
 */
public final class Slots {
  private final byte[] latch;
  private final int count;

  private Slots(byte[] latch) {
    this.latch = latch;
    this.count = (latch.length - SLOTS_OFFSET - CHECK_BYTES) / SLOT_BYTES;
  }

  /** Checks the order of the slots in a whole latch. The result keeps {@code latch}. */
  public static Slots parse(byte[] latch) throws BadPaddingException {
    Slots slots = new Slots(latch);
    for (int slot = 1; slot < slots.count; slot++) {
      int order = slots.compareFingerprint(slot - 1, latch, offset(slot));
      if (order >= 0) {
        String fault = order == 0 ? "are the same key" : "are out of order";
        throw new BadPaddingException(
            "the list of receivers is damaged: numbers "
                + slot
                + " and "
                + (slot + 1)
                + " "
                + fault);
      }
    }
    return slots;
  }

  /** Returns the fingerprints that the slots claim. */
  public List<Fingerprint> receivers() {
    return IntStream.range(0, count)
        .mapToObj(slot -> Arrays.copyOfRange(latch, offset(slot), offset(slot) + FINGERPRINT_BYTES))
        .map(Fingerprint::fromBytes)
        .toList();
  }

  /** Returns the {@code sealedKey} of the slot with this fingerprint, or null if there is none. */
  byte @Nullable [] sealedKeyFor(byte[] fingerprint) {
    for (int slot = 0; slot < count; slot++) {
      if (compareFingerprint(slot, fingerprint, 0) == 0) {
        return Arrays.copyOfRange(latch, offset(slot) + FINGERPRINT_BYTES, offset(slot + 1));
      }
    }
    return null;
  }

  int frontLength() {
    return offset(count);
  }

  byte[] check() {
    return Arrays.copyOfRange(latch, frontLength(), latch.length);
  }

  private int compareFingerprint(int slot, byte[] other, int otherOffset) {
    int start = offset(slot);
    return Arrays.compareUnsigned(
        latch,
        start,
        start + FINGERPRINT_BYTES,
        other,
        otherOffset,
        otherOffset + FINGERPRINT_BYTES);
  }

  private static int offset(int slot) {
    return SLOTS_OFFSET + slot * SLOT_BYTES;
  }
}
