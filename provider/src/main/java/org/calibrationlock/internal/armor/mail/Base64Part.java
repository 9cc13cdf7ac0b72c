package org.calibrationlock.internal.armor.mail;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;

/** The Base64 encoding of RFC 2045, which ignores all but its digits and its padding. */
final class Base64Part extends Decoder {
  private final ByteBuffer digits = ByteBuffer.allocate(128);

  Base64Part(Cursor input) {
    super(input);
  }

  @Override
  boolean step(ByteBuffer output) throws IOException {
    int first = input.peek(0);
    int held = digits.position();
    input.move(ByteSet.BASE64, digits);
    if (digits.position() == held) {
      input.advance(1);
    }
    int count = digits.position();
    boolean last = first < 0 || first == '=';
    int usable = last && count % 4 != 1 ? count : count - count % 4;
    output.put(Base64.getDecoder().decode(ByteBuffer.wrap(digits.array(), 0, usable)));
    digits.flip().position(last ? count : usable).compact();
    return first >= 0;
  }
}
