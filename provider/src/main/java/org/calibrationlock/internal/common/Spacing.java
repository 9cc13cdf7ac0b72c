package org.calibrationlock.internal.common;

/** Whitespace and invisible characters, which people copy unawares and so parsers must skip. */
public final class Spacing {
  /** DOS tools end a file with it. */
  private static final int CONTROL_Z = 0x1A;

  private static final int NEXT_LINE = 0x85;
  private static final int GRAPHEME_JOINER = 0x34F;

  private Spacing() {}

  /** Returns whether a code point is a space or line end of any kind, or an invisible mark. */
  public static boolean is(int c) {
    if (c < 0x80) {
      return c >= 0 && (Character.isWhitespace(c) || c == CONTROL_Z);
    }
    return Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT
        || c == NEXT_LINE
        || c == GRAPHEME_JOINER
        || isVariationSelector(c);
  }

  private static boolean isVariationSelector(int c) {
    return c >= 0xFE00 && c <= 0xFE0F;
  }

  /** Returns a text without its spacing. */
  public static String remove(String text) {
    StringBuilder visible = new StringBuilder();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      if (!is(text.codePointAt(i))) {
        visible.appendCodePoint(text.codePointAt(i));
      }
    }
    return visible.toString();
  }
}
