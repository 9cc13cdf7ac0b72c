package org.calibrationlock.internal.armor;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.calibrationlock.internal.cipher.wire.Header;

/**
 * Enough of a pass to know a copy of it. The checksum guards against a slip, not a forger: whatever
 * it says, only one pass of a file is ever handed out.
 */
final class Summary {
  private static final int NUMBER = Header.BYTES - 1;

  private final ByteBuffer header = ByteBuffer.allocate(Header.BYTES);
  private final CRC32 checksum = new CRC32();
  private long length;

  void add(byte[] bytes, int offset, int count) {
    header.put(bytes, offset, Math.min(count, header.remaining()));
    checksum.update(bytes, offset, count);
    length += count;
  }

  /** Returns as much of the header as has been added. */
  byte[] header() {
    return Arrays.copyOf(header.array(), header.position());
  }

  int missingHeaderBytes() {
    return header.remaining();
  }

  boolean hasValidNumber() {
    return number() >= 1 && number() <= 3;
  }

  boolean sharesExchangeWith(Summary other) {
    return !header.hasRemaining()
        && Arrays.equals(header.array(), 0, NUMBER, other.header.array(), 0, NUMBER);
  }

  int number() {
    return header.get(NUMBER);
  }

  boolean isCopyOf(Summary other) {
    return length == other.length && checksum.getValue() == other.checksum.getValue();
  }
}
