package org.calibrationlock.io;

import java.io.IOException;
import java.io.Reader;

/** The characters of an armored file, and the marker lines in the mail around a pass. */
final class ArmorText {
  /** The most text that may stand before a pass, and the most space in one place inside it. */
  static final int MAX_SKIPPED_CHARS = 4 << 20;

  private static final int KEPT_LINE_CHARS = 200;

  private final Reader reader;
  private final char[] buffer = new char[8192];
  private int position;
  private int limit;
  private int beginLines;

  ArmorText(Reader reader) {
    this.reader = reader;
  }

  /** Returns the next character, or -1 at the end. */
  int next() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, reader.read(buffer));
    }
    return position < limit ? buffer[position++] : -1;
  }

  static boolean isSpace(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == SavedText.BYTE_ORDER_MARK;
  }

  /** What a search for a BEGIN marker ended on. */
  enum Found {
    BEGIN,
    END_OF_TEXT,
    LIMIT
  }

  /**
   * Moves past the next BEGIN marker that starts a line. One that a mail quotes is only counted.
   */
  Found skipToBegin() throws IOException {
    StringBuilder line = new StringBuilder();
    boolean quoted = false;
    for (int skipped = 0; skipped < MAX_SKIPPED_CHARS + ArmorWriter.BEGIN.length(); skipped++) {
      int c = next();
      if (c < 0) {
        return Found.END_OF_TEXT;
      }
      if (c == '\n' || c == '\r') {
        line.setLength(0);
        quoted = false;
      } else if (line.isEmpty() && (c == '>' || isSpace(c))) {
        quoted |= c == '>';
      } else if (line.length() < KEPT_LINE_CHARS
          && ArmorWriter.BEGIN.contentEquals(line.append(isSpace(c) ? ' ' : (char) c))) {
        beginLines++;
        if (!quoted) {
          return Found.BEGIN;
        }
      }
    }
    return Found.LIMIT;
  }

  /** Returns how many BEGIN markers have gone by, quoted or not. */
  int beginLines() {
    return beginLines;
  }
}
