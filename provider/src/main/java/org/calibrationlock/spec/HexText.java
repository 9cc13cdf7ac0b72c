package org.calibrationlock.spec;

import java.util.HexFormat;
import org.calibrationlock.internal.common.Spacing;

/** Reads 32 bytes as people copy them: hex digits in any case, with any colons or spacing. */
final class HexText {
  private static final int DIGITS = 64;
  private static final int MAX_CHARS = 1024;

  private HexText() {}

  /** The messages never repeat the text, which may be a secret pasted in the wrong place. */
  static byte[] parse(String text, String what) {
    String expected = what + " is " + DIGITS + " hex digits, and this has ";
    if (text.length() > MAX_CHARS) {
      throw new IllegalArgumentException(expected + text.length() + " characters");
    }
    String digits = Spacing.remove(text).replace(":", "");
    if (!digits.chars().allMatch(HexFormat::isHexDigit)) {
      throw new IllegalArgumentException(expected + "other characters");
    }
    if (digits.length() != DIGITS) {
      throw new IllegalArgumentException(expected + digits.length());
    }
    return HexFormat.of().parseHex(digits);
  }
}
