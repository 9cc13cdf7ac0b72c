package org.calibrationlock.internal.armor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Arrays;
import javax.crypto.BadPaddingException;
import org.calibrationlock.internal.armor.mail.Cursor;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.Terms;

/**
 * A binary pass, which runs to the end of its file. It has no length of its own, so an appended
 * pass is told by its first 9 bytes. Ciphertext holds those by chance once in 2^71 bytes.
 */
final class BinaryPass implements Pass {
  static final String MAGIC = "\u0089CLK\r\n\u001a\n";

  private static final int START_BYTES = 9;
  private static final int STRIDE = START_BYTES - 1;
  private static final byte[][] STARTS = {
    (MAGIC + "\u0001").getBytes(ISO_8859_1),
    ArmorWriter.BEGIN.substring(2, 2 + START_BYTES).getBytes(ISO_8859_1)
  };

  /** For each byte value, the places in {@link #STARTS} that have it, as bits. */
  private static final int[] PLACES = places();

  private final Cursor input;
  private final byte[] seam = new byte[2 * STRIDE];
  private long firstEnd = 1;
  private int blockBytes = 1;
  private long position;

  BinaryPass(Cursor input) throws IOException {
    this.input = input;
    try {
      Header header = Header.parse(input.peekText(0, Header.BYTES).getBytes(ISO_8859_1));
      if (!header.suite().isSealed()) {
        // Signs may show a message that is itself a pass. So only the end of a block counts.
        blockBytes = header.level().signBytes();
        firstEnd = (long) Header.BYTES + Terms.length(header.level()) + blockBytes;
      }
    } catch (BadPaddingException e) {
      // The stage that reads the pass says what is wrong with its header.
      firstEnd = Long.MAX_VALUE;
    }
  }

  /** Returns whether a file starts with the magic. */
  static boolean starts(Cursor file) throws IOException {
    return file.has(0, MAGIC);
  }

  private static int[] places() {
    int[] places = new int[256];
    for (int start = 0; start < STARTS.length; start++) {
      for (int i = 0; i < START_BYTES; i++) {
        places[STARTS[start][i] & 0xFF] |= 1 << (16 * start + i);
      }
    }
    return places;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = input.read(bytes, offset, length);
    if (count > 0) {
      int head = Math.min(count, STRIDE);
      System.arraycopy(bytes, offset, seam, STRIDE, head);
      search(seam, 0, STRIDE + head, position - STRIDE);
      search(bytes, offset, offset + count, position - offset);
      System.arraycopy(seam, head, seam, 0, STRIDE - head);
      System.arraycopy(bytes, offset + count - head, seam, STRIDE - head, head);
      position += count;
    }
    return count;
  }

  @Override
  public int available() {
    return input.available();
  }

  /** Any 9 bytes hold one of the pairs that this samples, so it looks at a quarter of the data. */
  private void search(byte[] bytes, int from, int to, long origin) throws Fault {
    for (int i = from; i < to - 1; i += STRIDE) {
      if ((PLACES[bytes[i] & 0xFF] << 1 & PLACES[bytes[i + 1] & 0xFF]) != 0) {
        for (int at = Math.max(from, i + 1 - STRIDE); at <= i && at + START_BYTES <= to; at++) {
          refuseStart(bytes, at, origin + at);
        }
      }
    }
  }

  private void refuseStart(byte[] bytes, int at, long place) throws Fault {
    for (byte[] start : STARTS) {
      // The bytes that tell armor come after its first two dashes.
      long end = start[0] == '-' ? place - 2 : place;
      if (Arrays.equals(bytes, at, at + START_BYTES, start, 0, START_BYTES)
          && end >= firstEnd
          && (end - firstEnd) % blockBytes == 0) {
        throw Fault.severalPasses("another starts after its first " + end + " bytes");
      }
    }
  }
}
