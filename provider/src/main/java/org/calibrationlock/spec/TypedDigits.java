package org.calibrationlock.spec;

import java.util.HexFormat;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.calibrationlock.internal.common.Spacing;

/**
 * Reads numbers as people type or paste them, with any spacing. The error messages never repeat the
 * text, which may be a secret that was pasted in the wrong place.
 */
final class TypedDigits {
  private static final int MAX_CHARS = 1024;
  private static final Pattern COLONS = Pattern.compile(":");
  private static final Pattern DASHES = Pattern.compile("\\p{Pd}");

  private TypedDigits() {}

  /** Returns the 32 bytes of 64 hex digits, which may be in any case and have colons. */
  static byte[] parseHex(String text, String what) {
    String expected = what + " is 64 hex digits";
    return HexFormat.of().parseHex(digits(text, 64, COLONS, HexFormat::isHexDigit, expected));
  }

  /** Returns {@code count} decimal digits, without any dashes between them. */
  static String parseDecimal(String text, int count, String what) {
    return digits(
        text, count, DASHES, c -> c >= '0' && c <= '9', what + " is " + count + " digits");
  }

  private static String digits(
      String text, int count, Pattern separators, IntPredicate isDigit, String expected) {
    String refusal = expected + ", and this has ";
    if (text.length() > MAX_CHARS) {
      throw new IllegalArgumentException(refusal + text.length() + " characters");
    }
    String digits = separators.matcher(Spacing.remove(text)).replaceAll("");
    if (!digits.chars().allMatch(isDigit)) {
      throw new IllegalArgumentException(refusal + "other characters");
    }
    if (digits.length() != count) {
      throw new IllegalArgumentException(refusal + digits.length());
    }
    return digits;
  }
}
