package org.calibrationlock.internal.armor.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import org.calibrationlock.internal.common.SavedText;

/** Converts UTF-16 or UTF-32 to UTF-8, so that the other classes need to know only one encoding. */
final class WideTextDecoder extends DecodingStream {
  private static final int REPLACEMENT = 0xFFFD;
  private static final ByteSet ANY = ByteSet.allBut("");
  private static final ByteSet DASHES = ByteSet.of("-");

  private final int unitBytes;
  private final ByteOrder order;
  private boolean passThrough;

  private WideTextDecoder(Lookahead input, Charset charset) {
    super(input);
    unitBytes = charset.name().startsWith("UTF-16") ? 2 : 4;
    order = charset.name().endsWith("BE") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  /** Returns the text in an ASCII-compatible encoding, without a byte-order mark. */
  static Lookahead decodeIfWide(Lookahead saved) throws IOException {
    Charset charset = SavedText.charsetOf(saved.peekText(0, 4).getBytes(ISO_8859_1));
    Lookahead text =
        charset.equals(UTF_8) ? saved : new Lookahead(new WideTextDecoder(saved, charset));
    if (text.peekChar(0) == SavedText.BYTE_ORDER_MARK) {
      text.advance(text.charWidth(0));
    }
    return text;
  }

  @Override
  boolean decodeNext(ByteBuffer output) throws IOException {
    if (passThrough || atSingleBytePass()) {
      passThrough = true;
      boolean more = input.peek(0) >= 0;
      input.copyRun(ANY, output);
      return more;
    }
    int c = peekCodeUnit();
    if (c < 0) {
      return false;
    }
    input.advance(unitBytes);
    if (c < 0x80) {
      output.put((byte) c);
      return true;
    }
    if (unitBytes == 2 && Character.isSurrogatePair((char) c, (char) peekCodeUnit())) {
      c = Character.toCodePoint((char) c, (char) peekCodeUnit());
      input.advance(unitBytes);
    }
    output.put(Character.toString(c).getBytes(UTF_8));
    return true;
  }

  /** Detects a pass appended in ASCII or binary, which would otherwise decode as CJK text. */
  private boolean atSingleBytePass() throws IOException {
    return input.matches(0, "--")
        ? input.matches(input.endOfRun(DASHES, 0, 8), "BEGIN ")
        : input.matches(0, "\u0089CLK");
  }

  private int peekCodeUnit() throws IOException {
    if (input.peek(unitBytes - 1) < 0) {
      return -1;
    }
    int unit = 0;
    for (int i = 0; i < unitBytes; i++) {
      unit = unit << 8 | input.peek(order == ByteOrder.BIG_ENDIAN ? i : unitBytes - 1 - i);
    }
    return Character.isValidCodePoint(unit) ? unit : REPLACEMENT;
  }
}
