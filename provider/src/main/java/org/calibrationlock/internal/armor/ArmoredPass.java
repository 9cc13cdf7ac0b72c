package org.calibrationlock.internal.armor;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HexFormat;
import org.calibrationlock.internal.armor.mail.ByteSet;
import org.calibrationlock.internal.armor.mail.Lookahead;
import org.calibrationlock.internal.common.Spacing;

/** Decodes the Base64 between a BEGIN marker and its END marker, at any line length and spacing. */
final class ArmoredPass implements FoundPass {
  private static final int MAX_GAP_CHARS = 4 << 20;

  /** A run of Base64 digits this long is unlikely to be a word of prose. */
  private static final int LONG_RUN = 16;

  final boolean hasBeginLine;
  private final Lookahead text;
  private final ByteBuffer digits = ByteBuffer.allocate(16 << 10);
  private ByteBuffer decoded = ByteBuffer.allocate(0);
  private int gapChars;
  private boolean ended;

  /** {@code text} must be just past the BEGIN marker, or at the first digit if that was lost. */
  ArmoredPass(Lookahead text, boolean hasBeginLine) {
    this.hasBeginLine = hasBeginLine;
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
      int digitsBefore = digits.position();
      text.copyRun(ByteSet.BASE64, digits);
      if (digits.position() > digitsBefore) {
        gapChars = 0;
      } else if (Spacing.is(first)) {
        skipChar();
      } else if (digitsBefore >= 4) {
        // Returns the digits so far first, so that even a damaged pass shows its header.
        break;
      } else {
        readEndMarker();
      }
    } while (!ended && digits.hasRemaining() && text.available() > 0);
    int count = digits.position();
    if (ended && count % 4 == 1) {
      throw ArmorProblem.DAMAGED.exception("characters are missing or were added");
    }
    int decodable = ended ? count : count - count % 4;
    decoded = Base64.getDecoder().decode(ByteBuffer.wrap(digits.array(), 0, decodable));
    digits.flip().position(decodable).compact();
  }

  private void readEndMarker() throws IOException {
    int equalsSigns = skipPadding();
    boolean sawDash = false;
    for (int c = text.peekChar(0); Markers.isDash(c) || Spacing.is(c); c = text.peekChar(0)) {
      if (Markers.isDash(c) && Markers.match(text, text.charWidth(0), Markers.BEGIN) >= 0) {
        // The dash stays unread, so that the scanner can go on to the next pass.
        throw ArmorProblem.SEVERAL_PASSES.exception(
            "one is cut short, and another begins before its END line");
      }
      sawDash |= Markers.isDash(c);
      skipChar();
    }
    int end = sawDash ? Markers.match(text, 0, Markers.END) : -1;
    if (end < 0) {
      throw explainMissingEnd(equalsSigns, sawDash);
    }
    text.advance(end);
    ended = true;
  }

  /** Skips the padding and counts its "=" signs. Text from a raw mail spells each as "=3D". */
  private int skipPadding() throws IOException {
    int equalsSigns = 0;
    for (int c = text.peekChar(0); c == '=' || Spacing.is(c); c = text.peekChar(0)) {
      if (text.matches(0, "=3D")) {
        text.advance(2);
      } else if (c == '='
          && HexFormat.isHexDigit(text.peek(1))
          && HexFormat.isHexDigit(text.peek(2))) {
        throw ArmorProblem.QUOTED_PRINTABLE.exception();
      }
      equalsSigns += c == '=' ? 1 : 0;
      skipChar();
    }
    return equalsSigns;
  }

  private void skipChar() throws IOException {
    if (++gapChars > MAX_GAP_CHARS) {
      throw ArmorProblem.GAP_TOO_LONG.exception();
    }
    text.advance(text.charWidth(0));
  }

  private ArmorException explainMissingEnd(int equalsSigns, boolean sawDash) throws IOException {
    int c = text.peekChar(0);
    if (equalsSigns == 1 && !sawDash && isSoftBreak()) {
      return ArmorProblem.QUOTED_PRINTABLE.exception();
    }
    if (c < 0 || equalsSigns > 0 || (sawDash && c == 'E')) {
      return ArmorProblem.CUT_SHORT.exception();
    }
    return ArmorProblem.DAMAGED.exception(
        "something that is not Base64 stands before its END line: " + describe(sawDash ? '-' : c));
  }

  /** Returns whether the "=" just read was a quoted-printable line break rather than padding. */
  private boolean isSoftBreak() throws IOException {
    return text.peek(0) >= 0
        && (digits.position() % 4 != 3 || text.endOfRun(ByteSet.BASE64, 0, LONG_RUN) == LONG_RUN);
  }

  private static String describe(int c) {
    if (c > '~' || (c > 0 && c <= ' ')) {
      return "the character U+" + (c > 0xFFFF ? "%06X" : "%04X").formatted(c);
    }
    return switch (c) {
      case '>' -> "the > of a quotation";
      case '<', '&' -> "HTML markup";
      case '\\' -> "a backslash, as in RTF or an escaped string";
      case 0 -> "a zero byte, as when texts in two encodings are joined";
      default -> "the character " + (char) c;
    };
  }
}
