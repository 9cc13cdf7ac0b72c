package org.calibrationlock.internal.armor;

import java.io.IOException;
import java.io.InputStream;

/** Ends an endless input. It lies under every decoder, since one may drop all that it reads. */
final class Allowance extends InputStream {
  private static final long MAX_BYTES = 256 << 20;

  private final InputStream source;
  private long spent;

  Allowance(InputStream source) {
    this.source = source;
  }

  /** Starts the count again, because some of the pass has come. */
  void renew() {
    spent = 0;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (spent > MAX_BYTES) {
      throw new Fault(
          "has other data beside a pass that is over the limit of 256 MiB",
          "save the pass alone in a file");
    }
    // No more than the limit at once, so that one large read of the pass cannot use it up.
    int count = source.read(bytes, offset, (int) Math.min(length, MAX_BYTES));
    spent += Math.max(0, count);
    return count;
  }
}
