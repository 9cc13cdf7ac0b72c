package org.calibrationlock.internal.armor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongPredicate;
import org.calibrationlock.internal.armor.mail.Lookahead;
import org.calibrationlock.internal.common.PassPrefix;

/**
 * A binary pass, which runs to the end of its file. The format has no length field, so this detects
 * a second pass that was appended by a signature of 9 bytes. Ciphertext contains one by chance once
 * in 2^71 bytes.
 */
final class BinaryPass implements FoundPass {
  private static final int SIGNATURE_BYTES = 9;
  private static final int STRIDE = SIGNATURE_BYTES - 1;

  /** Armor's signature omits two dashes, in order to reach the distinctive "BEGIN ". */
  private static final int OMITTED_DASHES = 2;

  private static final byte[][] SIGNATURES = {
    (PassPrefix.MAGIC + "\u0001").getBytes(ISO_8859_1),
    ArmorWriter.BEGIN
        .substring(OMITTED_DASHES, OMITTED_DASHES + SIGNATURE_BYTES)
        .getBytes(ISO_8859_1)
  };

  /** For each byte value, a bit for every position in a signature that has that value. */
  private static final int[] POSITION_BITS = positionBits();

  private final Lookahead input;
  private final LongPredicate isPossibleLength;

  /** The end of the last read and the start of this one, since a signature may span both. */
  private final byte[] overlap = new byte[2 * STRIDE];

  private long position;

  BinaryPass(Lookahead input, ArmorReader.PassFormat format) throws IOException {
    this.input = input;
    isPossibleLength =
        format.possibleLengths(input.peekText(0, PassPrefix.HEADER_BYTES).getBytes(ISO_8859_1));
  }

  private static int[] positionBits() {
    int[] bits = new int[256];
    for (int signature = 0; signature < SIGNATURES.length; signature++) {
      for (int i = 0; i < SIGNATURE_BYTES; i++) {
        bits[SIGNATURES[signature][i] & 0xFF] |= 1 << (16 * signature + i);
      }
    }
    return bits;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = input.read(bytes, offset, length);
    if (count > 0) {
      int head = Math.min(count, STRIDE);
      System.arraycopy(bytes, offset, overlap, STRIDE, head);
      search(overlap, 0, STRIDE + head, position - STRIDE);
      search(bytes, offset, offset + count, position - offset);
      System.arraycopy(overlap, head, overlap, 0, STRIDE - head);
      System.arraycopy(bytes, offset + count - head, overlap, STRIDE - head, head);
      position += count;
    }
    return count;
  }

  @Override
  public int available() {
    return input.available();
  }

  /**
   * Tests one pair of bytes in every eight, which is enough because any 9 bytes contain such a
   * pair. Only a pair that occurs in a signature leads to a full comparison.
   *
   * @param origin the position in the pass of {@code bytes[0]}
   */
  private void search(byte[] bytes, int from, int to, long origin) throws ArmorException {
    for (int i = from; i < to - 1; i += STRIDE) {
      if ((POSITION_BITS[bytes[i] & 0xFF] << 1 & POSITION_BITS[bytes[i + 1] & 0xFF]) != 0) {
        for (int at = Math.max(from, i + 1 - STRIDE); at <= i && at + SIGNATURE_BYTES <= to; at++) {
          refuseSignature(bytes, at, origin + at);
        }
      }
    }
  }

  private void refuseSignature(byte[] bytes, int at, long positionInPass) throws ArmorException {
    for (byte[] signature : SIGNATURES) {
      long length = signature[0] == '-' ? positionInPass - OMITTED_DASHES : positionInPass;
      if (Arrays.equals(bytes, at, at + SIGNATURE_BYTES, signature, 0, SIGNATURE_BYTES)
          && isPossibleLength.test(length)) {
        throw ArmorProblem.SEVERAL_PASSES.exception(
            "another starts after its first " + length + " bytes");
      }
    }
  }
}
