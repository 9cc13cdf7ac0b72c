package org.calibrationlock.internal.armor;

import java.io.IOException;
import org.calibrationlock.internal.armor.mail.Cursor;
import org.calibrationlock.internal.common.Spacing;

/**
 * The BEGIN and END lines, after a mail program has wrapped them or an editor has set their dashes.
 */
final class Markers {
  static final String BEGIN = "BEGINCALIBRATIONLOCKPASS-";
  static final String END = "ENDCALIBRATIONLOCKPASS-";

  /** The Base64 of the magic, with which all armor starts. */
  static final String FIRST_DIGITS = "iUNMSw0KGg";

  /** The Base64 of the start of a BEGIN line. */
  static final String TWICE_ENCODED = "LS0tLS1CRUdJTiBDQUxJQlJB";

  private static final int DASHES = 5;
  private static final int MAX_LOOK_BYTES = 1024;

  private Markers() {}

  static boolean isDash(int c) {
    // The two bytes are the en and em dashes of Windows code pages.
    return c == '-' || c == 0x96 || c == 0x97 || (c >= 0x2010 && c <= 0x2015) || c == 0x2212;
  }

  /** Returns the offset past {@code words} if they start at {@code offset}, and else -1. */
  static int match(Cursor text, int offset, String words) throws IOException {
    int at = offset;
    for (int i = 0; i < words.length(); i++) {
      at = visible(text, at);
      int c = text.peekChar(at);
      if (words.charAt(i) != (isDash(c) ? '-' : c)) {
        return -1;
      }
      at += text.charWidth(at);
    }
    return at;
  }

  /** Moves past a BEGIN marker that lacks only its first dashes, if the cursor is at one. */
  static boolean skipBegin(Cursor text) throws IOException {
    int end = match(text, 0, BEGIN);
    if (end < 0) {
      return false;
    }
    for (int dashes = 1; dashes < DASHES && end >= 0; dashes++) {
      text.advance(end);
      end = match(text, 0, "-");
    }
    text.advance(Math.max(0, end));
    return true;
  }

  private static int visible(Cursor text, int offset) throws IOException {
    int at = offset;
    // Zeros are skipped so that UTF-16 which was appended to other text does not go unseen.
    while (at < MAX_LOOK_BYTES && (text.peek(at) == 0 || Spacing.is(text.peekChar(at)))) {
      at += text.charWidth(at);
    }
    return at;
  }
}
