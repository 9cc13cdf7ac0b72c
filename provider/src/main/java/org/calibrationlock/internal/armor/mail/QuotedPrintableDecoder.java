package org.calibrationlock.internal.armor.mail;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;

/** Decodes quoted-printable (RFC 2045). An equals sign that starts no escape is kept. */
final class QuotedPrintableDecoder extends DecodingStream {
  private static final int MAX_LINE_BYTES = 1000;
  private static final ByteSet LITERAL = ByteSet.allBut("=");

  QuotedPrintableDecoder(Lookahead input) {
    super(input);
  }

  @Override
  boolean decodeNext(ByteBuffer output) throws IOException {
    int first = input.peek(0);
    if (first != '=') {
      input.copyRun(LITERAL, output);
      return first >= 0;
    }
    int afterBlanks = input.endOfRun(ByteSet.BLANKS, 1, MAX_LINE_BYTES);
    int softBreak = input.lineEndLength(afterBlanks);
    if (softBreak > 0 || input.peek(afterBlanks) < 0) {
      input.advance(afterBlanks + softBreak);
    } else if (HexFormat.isHexDigit(input.peek(1)) && HexFormat.isHexDigit(input.peek(2))) {
      output.put((byte) HexFormat.fromHexDigits(input.peekText(1, 2)));
      input.advance(3);
    } else {
      output.put((byte) input.read());
    }
    return true;
  }
}
