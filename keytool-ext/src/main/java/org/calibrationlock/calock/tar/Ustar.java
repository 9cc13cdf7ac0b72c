package org.calibrationlock.calock.tar;

import java.util.Arrays;

/** The layout of a ustar header, which the writer and the reader share. */
final class Ustar {
  static final int BLOCK_BYTES = 512;
  static final int END_BYTES = 2 * BLOCK_BYTES;

  static final Field NAME = new Field(0, 100);
  static final Field MODE = new Field(100, 8);
  static final Field USER = new Field(108, 8);
  static final Field GROUP = new Field(116, 8);
  static final Field SIZE = new Field(124, 12);
  static final Field MODIFIED = new Field(136, 12);
  static final Field CHECKSUM = new Field(148, 8);
  static final int TYPE_OFFSET = 156;
  static final Field LINK_TARGET = new Field(157, 100);
  static final Field MAGIC = new Field(257, 8);
  static final Field PREFIX = new Field(345, 155);

  static final String MAGIC_AND_VERSION = "ustar\0" + "00";
  static final int OWNER_EXECUTE = 0b001_000_000;

  /** A range of a header. Text in it ends at a NUL or at its end, and numbers are in octal. */
  record Field(int offset, int length) {
    boolean fits(long number) {
      return number >= 0 && number < 1L << (3 * (length - 1));
    }

    /** Cuts text that is too long. */
    void put(byte[] header, byte[] text) {
      System.arraycopy(text, 0, header, offset, Math.min(text.length, length));
    }

    void put(byte[] header, long number) {
      for (int i = 0; i < length - 1; i++) {
        header[offset + length - 2 - i] = (byte) ('0' + ((number >> (3 * i)) & 7));
      }
    }

    byte[] text(byte[] header) {
      int end = offset;
      while (end < offset + length && header[end] != 0) {
        end++;
      }
      return Arrays.copyOfRange(header, offset, end);
    }

    /** Returns -1 unless the field holds spaces, octal digits, and then only spaces and NULs. */
    long number(byte[] header) {
      int end = offset + length;
      int at = offset;
      while (at < end && header[at] == ' ') {
        at++;
      }
      long number = -1;
      for (; at < end && header[at] >= '0' && header[at] <= '7'; at++) {
        number = Math.max(number, 0) * 8 + header[at] - '0';
      }
      while (at < end && (header[at] == ' ' || header[at] == 0)) {
        at++;
      }
      return at == end ? number : -1;
    }
  }

  private Ustar() {}

  /** Sums a header's bytes, with spaces in place of the checksum itself. */
  static int checksum(byte[] header) {
    int sum = 0;
    for (int i = 0; i < BLOCK_BYTES; i++) {
      sum += Byte.toUnsignedInt(header[i]);
    }
    for (int i = 0; i < CHECKSUM.length(); i++) {
      sum += ' ' - Byte.toUnsignedInt(header[CHECKSUM.offset() + i]);
    }
    return sum;
  }

  /** Returns how many zeros fill the last block of content of this size. */
  static int padding(long size) {
    return (int) (-size & (BLOCK_BYTES - 1));
  }
}
