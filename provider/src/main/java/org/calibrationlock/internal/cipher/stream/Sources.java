package org.calibrationlock.internal.cipher.stream;

import java.io.IOException;
import java.io.InputStream;

/** What can be known of a source without waiting for it. */
final class Sources {
  private Sources() {}

  /** Returns how many bytes are sure to come at once, which may be fewer than would. */
  static int readyBytes(InputStream source) {
    try {
      int available = source.available();
      // Inflating streams say 1 until their end, whether or not a read would block.
      return available > 1 ? available : 0;
    } catch (IOException cannotTell) {
      // A channel on a pipe fails to seek here. A real fault shows at the next read.
      return 0;
    }
  }
}
