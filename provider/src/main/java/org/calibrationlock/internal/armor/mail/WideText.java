package org.calibrationlock.internal.armor.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import org.calibrationlock.internal.common.SavedText;

/** UTF-16 or UTF-32 as UTF-8, so that the other readers know one encoding. */
final class WideText extends Decoder {
  private static final int REPLACEMENT = 0xFFFD;
  private static final ByteSet ANY = ByteSet.allBut("");
  private static final ByteSet DASHES = ByteSet.of("-");

  private final int unitBytes;
  private final ByteOrder order;
  private boolean narrowFromHere;

  private WideText(Cursor input, Charset charset) {
    super(input);
    unitBytes = charset.name().startsWith("UTF-16") ? 2 : 4;
    order = charset.name().endsWith("BE") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  /** Returns a text without a byte-order mark, and in an encoding that extends ASCII. */
  static Cursor narrow(Cursor saved) throws IOException {
    Charset charset = SavedText.charsetOf(saved.peekText(0, 4).getBytes(ISO_8859_1));
    Cursor text = charset.equals(UTF_8) ? saved : new Cursor(new WideText(saved, charset));
    if (text.peekChar(0) == SavedText.BYTE_ORDER_MARK) {
      text.advance(text.charWidth(0));
    }
    return text;
  }

  @Override
  boolean step(ByteBuffer output) throws IOException {
    if (narrowFromHere || atNarrowPass()) {
      narrowFromHere = true;
      boolean more = input.peek(0) >= 0;
      input.move(ANY, output);
      return more;
    }
    int c = unit();
    if (c < 0) {
      return false;
    }
    input.advance(unitBytes);
    if (c < 0x80) {
      output.put((byte) c);
      return true;
    }
    if (unitBytes == 2 && Character.isSurrogatePair((char) c, (char) unit())) {
      c = Character.toCodePoint((char) c, (char) unit());
      input.advance(unitBytes);
    }
    output.put(Character.toString(c).getBytes(UTF_8));
    return true;
  }

  /** A pass that was appended by another program would otherwise pass for Asian script. */
  private boolean atNarrowPass() throws IOException {
    return input.has(0, "--")
        ? input.has(input.span(DASHES, 0, 8), "BEGIN ")
        : input.has(0, "\u0089CLK");
  }

  private int unit() throws IOException {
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
