package org.calibrationlock.conformance.vectors;

import java.util.Arrays;
import java.util.Random;

/** Seeded bytes, and changed copies of them. */
final class Bytes {
  private Bytes() {}

  static byte[] seeded(int length, long seed) {
    byte[] bytes = new byte[length];
    new Random(seed * 0x9E3779B97F4A7C15L).nextBytes(bytes);
    return bytes;
  }

  static byte[] set(byte[] bytes, int offset, int... values) {
    byte[] changed = bytes.clone();
    for (int i = 0; i < values.length; i++) {
      changed[offset + i] = (byte) values[i];
    }
    return changed;
  }

  static byte[] overwrite(byte[] bytes, int offset, byte[] part) {
    byte[] changed = bytes.clone();
    System.arraycopy(part, 0, changed, offset, part.length);
    return changed;
  }

  static byte[] flip(byte[] bytes, int offset, int mask) {
    return set(bytes, offset, bytes[offset] ^ mask);
  }

  static byte[] cut(byte[] bytes, int length) {
    return Arrays.copyOf(bytes, length);
  }

  static byte[] tail(byte[] bytes, int start) {
    return Arrays.copyOfRange(bytes, start, bytes.length);
  }

  static byte[] join(byte[]... parts) {
    return org.bouncycastle.util.Arrays.concatenate(parts);
  }
}
