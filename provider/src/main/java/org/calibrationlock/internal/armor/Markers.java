package org.calibrationlock.internal.armor;

import java.io.IOException;
import org.calibrationlock.internal.armor.mail.Lookahead;
import org.calibrationlock.internal.common.Spacing;

/** Matches the BEGIN and END lines, even if they were wrapped or their dashes were typeset. */
final class Markers {
  static final String BEGIN = "BEGINCALIBRATIONLOCKPASS-";
  static final String END = "ENDCALIBRATIONLOCKPASS-";

  /** The Base64 of the magic, with which all armor starts. */
  static final String MAGIC_IN_BASE64 = "iUNMSw0KGg";

  /** The Base64 of the start of a BEGIN line. */
  static final String BEGIN_IN_BASE64 = "LS0tLS1CRUdJTiBDQUxJQlJB";

  private static final int DASHES = 5;
  private static final int MAX_LOOK_BYTES = 1024;

  private Markers() {}

  static boolean isDash(int c) {
    // 0x96 and 0x97 are the en and em dashes of Windows code pages.
    return c == '-' || c == 0x96 || c == 0x97 || (c >= 0x2010 && c <= 0x2015) || c == 0x2212;
  }

  /** Returns where {@code words} end if they start at {@code offset}, or -1. Ignores spacing. */
  static int match(Lookahead text, int offset, String words) throws IOException {
    int at = offset;
    for (int i = 0; i < words.length(); i++) {
      at = nextVisible(text, at);
      int c = text.peekChar(at);
      if (words.charAt(i) != (isDash(c) ? '-' : c)) {
        return -1;
      }
      at += text.charWidth(at);
    }
    return at;
  }

  /** Consumes a BEGIN marker, if one follows. Its leading dashes must already have been read. */
  static boolean skipBegin(Lookahead text) throws IOException {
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

  private static int nextVisible(Lookahead text, int offset) throws IOException {
    int at = offset;
    // Skipping zeros also finds a marker in UTF-16 that was appended to single-byte text.
    while (at < MAX_LOOK_BYTES && (text.peek(at) == 0 || Spacing.is(text.peekChar(at)))) {
      at += text.charWidth(at);
    }
    return at;
  }
}
