package org.calibrationlock.internal.common;

import java.util.Arrays;

/**
 * Key material, which try-with-resources overwrites when its work is done. From then on it refuses
 * every use, so nothing can go on under a key of zeros.
 */
public final class Secret implements AutoCloseable {
  private final byte[] bytes;
  private volatile boolean wiped;

  /** Takes over {@code bytes}. */
  public Secret(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns the bytes themselves, so it is only for the thread that will close this. */
  public byte[] bytes() {
    if (wiped) {
      throw new SpentKeyException("the key has been destroyed, and its bytes wiped");
    }
    return bytes;
  }

  /** Returns a whole copy or throws, even while another thread closes this. */
  public synchronized byte[] copy() {
    return bytes().clone();
  }

  @Override
  public synchronized void close() {
    wiped = true;
    Arrays.fill(bytes, (byte) 0);
  }
}
