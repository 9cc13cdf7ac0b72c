package org.calibrationlock.crypto;

import java.util.Arrays;

/** Derived key material, which try-with-resources overwrites when its work is done. */
public final class Secret implements AutoCloseable {
  private final byte[] bytes;

  /** Takes over {@code bytes}. */
  public Secret(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns the bytes themselves, not a copy. */
  public byte[] bytes() {
    return bytes;
  }

  @Override
  public void close() {
    Arrays.fill(bytes, (byte) 0);
  }
}
