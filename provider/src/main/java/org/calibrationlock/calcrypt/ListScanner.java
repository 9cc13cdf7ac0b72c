package org.calibrationlock.calcrypt;

import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.util.HexFormat;
import org.calibrationlock.internal.common.SavedText;
import org.calibrationlock.internal.common.Spacing;

/**
 * Parses a Python list literal without evaluating it. The caller asks for each list, number or
 * string that it expects, so the input cannot cause deep recursion.
 */
final class ListScanner {
  /** Level 10 takes about 4 MB, and four times that in UTF-32. */
  static final int MAX_FILE_BYTES = 20 << 20;

  private static final int MAX_DIGITS = 9;
  private static final char END_OF_FILE = '\uFFFF';

  /** Reads one item of a list. */
  interface ItemReader {
    void read(int index) throws CalCryptFormatException;
  }

  private final CharBuffer text;
  private final String extension;
  private int line = 1;

  ListScanner(InputStream input, String extension) throws IOException {
    CharBuffer read = SavedText.read(input, MAX_FILE_BYTES);
    if (read == null) {
      throw new CalCryptFormatException(
          "not a " + extension + " file: it is over the limit of 20 MiB");
    }
    this.text = read;
    this.extension = extension;
  }

  /** Reads a list of {@code min} to {@code max} items, which may end in a comma. */
  void readList(String what, int min, int max, ItemReader item) throws CalCryptFormatException {
    expect('[', "[ to start the " + what);
    int count = 0;
    while (!accept(']')) {
      if (count == max) {
        throw error(
            peek() == END_OF_FILE
                ? "the file is cut short"
                : "there are more than " + max + " " + what);
      }
      item.read(count++);
      if (peek() != ']') {
        expect(',', "a comma or ]");
      }
    }
    if (count < min) {
      throw error(
          "there are "
              + count
              + " "
              + what
              + ", and there must be "
              + (min < max ? "at least " : "")
              + min);
    }
  }

  int readInt() throws CalCryptFormatException {
    boolean negative = accept('-');
    if (!isDigit(peek())) {
      throw expected("a whole number");
    }
    int value = 0;
    for (int digits = 0; text.hasRemaining() && isDigit(text.charAt(0)); digits++) {
      if (digits == MAX_DIGITS) {
        throw error("a number has more than " + MAX_DIGITS + " digits");
      }
      value = 10 * value + (text.get() - '0');
    }
    return negative ? -value : value;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  String readString(int maxLength) throws CalCryptFormatException {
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
        throw error("the name has no closing quote");
      }
      value.appendCodePoint(c == '\\' ? readEscape() : c);
    }
    throw error("the name has more than " + maxLength + " characters");
  }

  /**
   * Reads what follows a backslash, if it is an escape sequence. Any other backslash is kept,
   * because the paper's program writes Windows paths unescaped.
   */
  private int readEscape() {
    char c = text.hasRemaining() ? text.charAt(0) : END_OF_FILE;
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

  void expectEnd() throws CalCryptFormatException {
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

  /**
   * Skips white space and line continuations, and returns the next character without consuming it.
   */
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
    return END_OF_FILE;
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
    return error(text.hasRemaining() ? "expected " + what : "the file is cut short before " + what);
  }

  CalCryptFormatException error(String cause) {
    return new CalCryptFormatException(
        "not a valid " + extension + " file: line " + line + ": " + cause);
  }
}
