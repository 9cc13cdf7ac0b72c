package org.calibrationlock.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.spec.ConfirmationCode;

/** The two passes that a code is made from. The first two bytes say where pass 2 starts. */
final class CodeParser implements Parser {
  @Override
  public List<byte[]> seeds() throws GeneralSecurityException {
    List<byte[]> passes = PassParser.oneTime().seeds();
    int first = passes.get(0).length - 1;
    int second = passes.get(1).length - 1;
    return List.of(
        ByteBuffer.allocate(Character.BYTES + first + second)
            .putChar((char) first)
            .put(passes.get(0), 1, first)
            .put(passes.get(1), 1, second)
            .array());
  }

  @Override
  public boolean accepts(byte[] input) {
    if (input.length < Character.BYTES) {
      return false;
    }
    int split = Math.min(input.length, Character.BYTES + ByteBuffer.wrap(input).getChar());
    byte[] pass1 = Arrays.copyOfRange(input, Character.BYTES, split);
    byte[] pass2 = Arrays.copyOfRange(input, split, input.length);
    ConfirmationCode code;
    try {
      code = ConfirmationCode.of(pass1, pass2);
    } catch (IllegalArgumentException documented) {
      Parsers.require(
          documented.getClass() == IllegalArgumentException.class, "a refusal is deliberate");
      return false;
    }
    Parsers.require(Arrays.mismatch(pass1, pass2) == Header.BYTES - 1, "a code is of one exchange");
    return readsBack(code);
  }

  /** Reads a code as someone typed it. */
  static boolean typed(byte[] input) {
    String text = new String(input, UTF_8);
    ConfirmationCode code = ConfirmationCode.parse(text);
    Parsers.require(
        text.replaceAll("[^0-9]", "").equals(code.toString().replace(" ", "")),
        "a code is all the digits that were typed");
    return readsBack(code);
  }

  private static boolean readsBack(ConfirmationCode code) {
    Parsers.require(
        code.toString().matches("[0-9]{5}( [0-9]{5}){5}"), "a code is six groups of five");
    return Parsers.survives(code, () -> ConfirmationCode.parse(code.toString()));
  }
}
