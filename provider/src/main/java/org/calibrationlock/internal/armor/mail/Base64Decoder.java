package org.calibrationlock.internal.armor.mail;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;

/** Decodes the Base64 of RFC 2045, which ignores everything but digits and padding. */
final class Base64Decoder extends DecodingStream {
  private final ByteBuffer digits = ByteBuffer.allocate(128);

  Base64Decoder(Lookahead input) {
    super(input);
  }

  @Override
  boolean decodeNext(ByteBuffer output) throws IOException {
    int first = input.peek(0);
    int digitsBefore = digits.position();
    input.copyRun(ByteSet.BASE64, digits);
    if (digits.position() == digitsBefore) {
      input.advance(1);
    }
    int count = digits.position();
    boolean last = first < 0 || first == '=';
    int decodable = last && count % 4 != 1 ? count : count - count % 4;
    output.put(Base64.getDecoder().decode(ByteBuffer.wrap(digits.array(), 0, decodable)));
    digits.flip().position(last ? count : decodable).compact();
    return first >= 0;
  }
}
