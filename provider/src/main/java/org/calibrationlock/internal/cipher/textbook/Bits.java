package org.calibrationlock.internal.cipher.textbook;

/** Strings of bits in byte arrays, most significant bit first. */
final class Bits {
  private Bits() {}

  /** Reads up to 32 bits as an unsigned number. */
  static long get(byte[] bytes, long position, int count) {
    long value = 0;
    for (long bit = position; bit < position + count; bit++) {
      value = value << 1 | (bytes[(int) (bit >>> 3)] >> (~bit & 7) & 1);
    }
    return value;
  }

  /** Writes the low {@code count} bits of a number. */
  static void put(byte[] bytes, int position, int count, long value) {
    for (int i = 0; i < count; i++) {
      int bit = position + i;
      int mask = 0x80 >>> (bit & 7);
      boolean set = (value >>> (count - 1 - i) & 1) != 0;
      bytes[bit >>> 3] = (byte) (set ? bytes[bit >>> 3] | mask : bytes[bit >>> 3] & ~mask);
    }
  }

  static void copy(byte[] source, long from, byte[] target, int to, int count) {
    // From level 5 up, every long copy starts on a byte.
    int wholeBytes = (from | to) % 8 == 0 ? count / 8 : 0;
    System.arraycopy(source, (int) (from / 8), target, to / 8, wholeBytes);
    for (int i = 8 * wholeBytes; i < count; i++) {
      put(target, to + i, 1, get(source, from + i, 1));
    }
  }
}
