package org.calibrationlock.internal.armor;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HexFormat;
import org.calibrationlock.internal.armor.mail.ByteSet;
import org.calibrationlock.internal.armor.mail.Cursor;
import org.calibrationlock.internal.common.Spacing;

/** What stands between a BEGIN marker and its END marker, at any line length and spacing. */
final class ArmoredPass implements Pass {
  private static final int MAX_GAP_CHARS = 4 << 20;

  /** A run of Base64 digits that no word of a letter is as long as. */
  private static final int LONG_RUN = 16;

  private final Cursor text;
  private final ByteBuffer digits = ByteBuffer.allocate(16 << 10);
  private ByteBuffer decoded = ByteBuffer.allocate(0);
  private int gap;
  private boolean ended;

  /** Takes a cursor that is just past the BEGIN marker. */
  ArmoredPass(Cursor text) {
    this.text = text;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    while (!decoded.hasRemaining()) {
      if (ended) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, decoded.remaining());
    decoded.get(bytes, offset, count);
    return count;
  }

  @Override
  public int available() {
    return decoded.remaining();
  }

  private void decodeMore() throws IOException {
    do {
      int first = text.peekChar(0);
      int held = digits.position();
      text.move(ByteSet.BASE64, digits);
      if (digits.position() > held) {
        gap = 0;
      } else if (Spacing.is(first)) {
        skipChar();
      } else if (held >= 4) {
        // What came before is handed out first, so that even a damaged pass shows its header.
        break;
      } else {
        readEnd();
      }
    } while (!ended && digits.hasRemaining() && text.available() > 0);
    int count = digits.position();
    if (ended && count % 4 == 1) {
      throw damaged("characters are missing or were added");
    }
    int usable = ended ? count : count - count % 4;
    decoded = Base64.getDecoder().decode(ByteBuffer.wrap(digits.array(), 0, usable));
    digits.flip().position(usable).compact();
  }

  private void readEnd() throws IOException {
    int signs = skipPadding();
    boolean dashed = false;
    for (int c = text.peekChar(0); Markers.isDash(c) || Spacing.is(c); c = text.peekChar(0)) {
      if (Markers.isDash(c) && Markers.match(text, text.charWidth(0), Markers.BEGIN) >= 0) {
        // The dash stays unread, so that the search can go on to the next pass.
        throw Fault.severalPasses("one is cut short, and another begins before its END line");
      }
      dashed |= Markers.isDash(c);
      skipChar();
    }
    int end = dashed ? Markers.match(text, 0, Markers.END) : -1;
    if (end < 0) {
      throw diagnose(signs, dashed);
    }
    text.advance(end);
    ended = true;
  }

  /** Skips the padding, which text copied from a raw mail spells "=3D", and counts its signs. */
  private int skipPadding() throws IOException {
    int signs = 0;
    for (int c = text.peekChar(0); c == '=' || Spacing.is(c); c = text.peekChar(0)) {
      if (text.has(0, "=3D")) {
        text.advance(2);
      } else if (c == '='
          && HexFormat.isHexDigit(text.peek(1))
          && HexFormat.isHexDigit(text.peek(2))) {
        throw quotedPrintable();
      }
      signs += c == '=' ? 1 : 0;
      skipChar();
    }
    return signs;
  }

  private void skipChar() throws IOException {
    if (++gap > MAX_GAP_CHARS) {
      throw new Fault("has armor with a gap over the limit of 4 MiB", Fault.SAVE_AGAIN);
    }
    text.advance(text.charWidth(0));
  }

  private Fault diagnose(int signs, boolean dashed) throws IOException {
    int c = text.peekChar(0);
    if (signs == 1 && !dashed && isSoftBreak()) {
      return quotedPrintable();
    }
    if (c < 0 || signs > 0 || (dashed && c == 'E')) {
      return new Fault(
          "has armor that is cut short: its END line is missing or damaged", Fault.SAVE_AGAIN);
    }
    return damaged(
        "something that is not Base64 stands before its END line: " + describe(dashed ? '-' : c));
  }

  /** Tells the "=" that ends a wrapped line from padding, given that no END marker follows it. */
  private boolean isSoftBreak() throws IOException {
    return text.peek(0) >= 0
        && (digits.position() % 4 != 3 || text.span(ByteSet.BASE64, 0, LONG_RUN) == LONG_RUN);
  }

  private static String describe(int c) {
    return switch (c) {
      case '>' -> "the > of a quotation";
      case '<', '&' -> "HTML markup";
      case '\\' -> "a backslash, as in RTF or an escaped string";
      case 0 -> "a zero byte, as when texts in two encodings are joined";
      default ->
          c > ' ' && c <= '~'
              ? "the character " + (char) c
              : "the character U+"
                  + HexFormat.of().withUpperCase().toHexDigits(c, c > 0xFFFF ? 6 : 4);
    };
  }

  private static Fault quotedPrintable() {
    return new Fault(
        "has armor that is still in a mail's quoted-printable encoding, with no header that says so",
        "save the whole mail with its header, or copy the pass from where the mail program shows it");
  }

  private static Fault damaged(String detail) {
    return new Fault("has damaged armor: " + detail, Fault.SAVE_AGAIN);
  }
}
