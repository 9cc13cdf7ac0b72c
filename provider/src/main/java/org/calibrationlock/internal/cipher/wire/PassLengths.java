package org.calibrationlock.internal.cipher.wire;

import java.util.function.LongPredicate;
import javax.crypto.BadPaddingException;

/** Tells the armor's reader where a binary pass could end, and so where another could start. */
public final class PassLengths {
  private PassLengths() {}

  /** Returns a test of whether a pass that starts with {@code headerBytes} could have a length. */
  public static LongPredicate possibleFor(byte[] headerBytes) {
    Header header;
    try {
      header = Header.parse(headerBytes);
    } catch (BadPaddingException e) {
      // The stage that reads the pass reports what is wrong with its header.
      return length -> false;
    }
    if (header.suite().isSealed()) {
      return length -> length > 0;
    }
    // Textbook signs can show the message, which may itself be a pass. So only whole blocks count.
    int latchBytes = header.latchLength();
    int blockBytes = header.level().signBytes();
    return length -> length > latchBytes && (length - latchBytes) % blockBytes == 0;
  }
}
