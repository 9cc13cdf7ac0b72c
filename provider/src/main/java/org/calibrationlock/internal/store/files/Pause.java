package org.calibrationlock.internal.store.files;

import java.io.InterruptedIOException;

/** The wait between two tries at a file that someone else is using. */
final class Pause {
  private static final int MILLIS = 20;

  private Pause() {}

  static void briefly() throws InterruptedIOException {
    try {
      Thread.sleep(MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for a file");
    }
  }
}
