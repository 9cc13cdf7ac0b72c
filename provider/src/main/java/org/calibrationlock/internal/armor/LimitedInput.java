package org.calibrationlock.internal.armor;

import java.io.IOException;
import java.io.InputStream;
import org.calibrationlock.internal.armor.mail.ByteSource;

/**
 * Fails after 256 MiB without any progress on the pass, so that endless input cannot hang a
 * command. It wraps the source itself, because a decoder can consume input without producing any.
 */
final class LimitedInput implements ByteSource {
  private static final long MAX_BYTES = 256 << 20;

  private final InputStream source;
  private long bytesRead;

  LimitedInput(InputStream source) {
    this.source = source;
  }

  /** Called whenever some of the pass has been read. */
  void resetCount() {
    bytesRead = 0;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (bytesRead > MAX_BYTES) {
      throw ArmorProblem.TOO_MUCH_OTHER_DATA.exception();
    }
    // No more than the limit at once, so that one large read of the pass cannot use it up.
    int count = source.read(bytes, offset, (int) Math.min(length, MAX_BYTES));
    bytesRead += Math.max(0, count);
    return count;
  }
}
