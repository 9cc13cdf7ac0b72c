package org.calibrationlock.calcrypt;

import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.util.HexFormat;
import org.calibrationlock.internal.common.SavedText;
import org.calibrationlock.internal.common.Spacing;

/**
 * Reads the parts of a Python list literal as its caller expects them. Nothing is evaluated, and
 * nesting goes no deeper than the caller asks.
 */
final class ListScanner {
  /** Level 10 takes about 4 MB, and four times that in UTF-32. */
  static final int MAX_FILE_BYTES = 20 << 20;

  private static final int MAX_DIGITS = 9;
  private static final char END = '\uFFFF';

  /** Reads one item of a list. */
  interface Item {
    void read(int index) throws CalCryptFormatException;
  }

  private final CharBuffer text;
  private final String kind;
  private int line = 1;

  ListScanner(InputStream input, String kind) throws IOException {
    CharBuffer read = SavedText.read(input, MAX_FILE_BYTES);
    if (read == null) {
      throw new CalCryptFormatException("not a " + kind + " file: it is over the limit of 20 MiB");
    }
    this.text = read;
    this.kind = kind;
  }

  /** Reads a list of {@code min} to {@code max} items, which may end in a comma. */
  void list(String what, int min, int max, Item item) throws CalCryptFormatException {
    expect('[', "[ to start the " + what);
    int count = 0;
    while (!accept(']')) {
      if (count == max) {
        throw fault(
            peek() == END ? "the file is cut short" : "there are more than " + max + " " + what);
      }
      item.read(count++);
      if (peek() != ']') {
        expect(',', "a comma or ]");
      }
    }
    if (count < min) {
      throw fault(
          "there are "
              + count
              + " "
              + what
              + ", and there must be "
              + (min < max ? "at least " : "")
              + min);
    }
  }

  int integer() throws CalCryptFormatException {
    boolean negative = accept('-');
    if (!isDigit(peek())) {
      throw expected("a whole number");
    }
    int value = 0;
    for (int digits = 0; text.hasRemaining() && isDigit(text.charAt(0)); digits++) {
      if (digits == MAX_DIGITS) {
        throw fault("a number has more than " + MAX_DIGITS + " digits");
      }
      value = 10 * value + (text.get() - '0');
    }
    return negative ? -value : value;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  String string(int maxLength) throws CalCryptFormatException {
    char quote = peek();
    if (quote != '"' && quote != '\'') {
      throw expected("a name in quotes");
    }
    text.get();
    StringBuilder value = new StringBuilder();
    while (value.length() <= maxLength) {
      char c = text.hasRemaining() ? text.get() : '\n';
      if (c == quote) {
        return value.toString();
      }
      if (c == '\n' || c == '\r') {
        throw fault("the name has no closing quote");
      }
      value.appendCodePoint(c == '\\' ? escaped() : c);
    }
    throw fault("the name has more than " + maxLength + " characters");
  }

  /**
   * Reads the escapes that {@link CryFile} writes. Any other backslash stands for itself, because
   * the paper's program writes Windows paths unescaped.
   */
  private int escaped() {
    char c = text.hasRemaining() ? text.charAt(0) : END;
    if (c == '\\' || c == '"' || c == '\'') {
      return text.get();
    }
    int digits = c == 'x' ? 2 : c == 'u' ? 4 : c == 'U' ? 8 : 0;
    if (digits == 0 || text.remaining() <= digits) {
      return '\\';
    }
    CharBuffer hex = text.subSequence(1, 1 + digits);
    if (!hex.chars().allMatch(HexFormat::isHexDigit)
        || !Character.isValidCodePoint(HexFormat.fromHexDigits(hex))) {
      return '\\';
    }
    text.position(text.position() + 1 + digits);
    return HexFormat.fromHexDigits(hex);
  }

  void end() throws CalCryptFormatException {
    peek();
    if (text.hasRemaining()) {
      throw expected("the end of the file");
    }
  }

  private void expect(char c, String what) throws CalCryptFormatException {
    if (!accept(c)) {
      throw expected(what);
    }
  }

  private boolean accept(char c) {
    boolean found = peek() == c;
    if (found) {
      text.get();
    }
    return found;
  }

  /** Skips space, and a backslash before a line end, and returns the next character. */
  private char peek() {
    while (text.hasRemaining()) {
      char c = text.charAt(0);
      if (!Spacing.is(c) && !(c == '\\' && continuesLine())) {
        return c;
      }
      text.get();
      if (c == '\n' || (c == '\r' && !(text.hasRemaining() && text.charAt(0) == '\n'))) {
        line++;
      }
    }
    return END;
  }

  private boolean continuesLine() {
    for (int i = 1; i < text.remaining() && Spacing.is(text.charAt(i)); i++) {
      if (text.charAt(i) == '\n' || text.charAt(i) == '\r') {
        return true;
      }
    }
    return false;
  }

  private CalCryptFormatException expected(String what) {
    return fault(text.hasRemaining() ? "expected " + what : "the file is cut short before " + what);
  }

  CalCryptFormatException fault(String cause) {
    return new CalCryptFormatException(
        "not a valid " + kind + " file: line " + line + ": " + cause);
  }
}
