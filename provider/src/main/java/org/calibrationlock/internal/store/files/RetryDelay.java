package org.calibrationlock.internal.store.files;

import java.io.InterruptedIOException;

/**
 * The delay between two attempts to lock or replace a file that another process is using. Polling
 * is the only way: Windows does not say when a file is closed, and {@link WriteLock} cannot block.
 */
final class RetryDelay {
  private static final int MILLIS = 20;

  private RetryDelay() {}

  static void sleep() throws InterruptedIOException {
    try {
      Thread.sleep(MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for a file");
    }
  }
}
