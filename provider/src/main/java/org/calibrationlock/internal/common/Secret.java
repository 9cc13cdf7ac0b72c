package org.calibrationlock.internal.common;

import java.util.Arrays;

/**
 * Secret bytes that {@link #close} overwrites, as a rule by try-with-resources. After that every
 * use throws, so nothing can be encrypted under a key of zeros.
 */
public final class Secret implements AutoCloseable {
  private final byte[] bytes;
  private volatile boolean wiped;

  /** Takes ownership of {@code bytes}, and makes no copy. */
  public Secret(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns the array itself. Only the thread that will close this may use it. */
  public byte[] bytes() {
    if (wiped) {
      throw new SpentKeyException("the key has been destroyed, and its bytes wiped");
    }
    return bytes;
  }

  /** Returns a copy. If another thread is closing this, the copy is intact or the call throws. */
  public synchronized byte[] copy() {
    return bytes().clone();
  }

  @Override
  public synchronized void close() {
    wiped = true;
    Arrays.fill(bytes, (byte) 0);
  }
}
