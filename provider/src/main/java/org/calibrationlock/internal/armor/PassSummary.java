package org.calibrationlock.internal.armor;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.calibrationlock.internal.common.PassPrefix;

/**
 * The header, length and checksum of a pass, which are enough to recognise a copy. A CRC suffices:
 * it guards against mistakes, and a forged match only makes the second pass be ignored.
 */
final class PassSummary {
  private static final int NUMBER_OFFSET = PassPrefix.HEADER_BYTES - 1;

  private final ByteBuffer header = ByteBuffer.allocate(PassPrefix.HEADER_BYTES);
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

  boolean sharesExchangeWith(PassSummary other) {
    return !header.hasRemaining()
        && Arrays.equals(header.array(), 0, NUMBER_OFFSET, other.header.array(), 0, NUMBER_OFFSET);
  }

  int number() {
    return header.get(NUMBER_OFFSET);
  }

  boolean isCopyOf(PassSummary other) {
    return length == other.length && checksum.getValue() == other.checksum.getValue();
  }
}
