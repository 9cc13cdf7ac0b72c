package org.calibrationlock.conformance.vectors;

import java.util.List;
import org.calibrationlock.spec.ConfirmationCode;

/** Checks the confirmation code: computed from two passes, or parsed as someone typed it. */
final class CodeCheck {
  private static final String OTHER_CODE = "9".repeat(30);

  private CodeCheck() {}

  /** Returns the refusal, if there was one. */
  static List<Exception> run(JsonFields test) throws Mismatch {
    // These are read first, as a missing field must not count as a refusal.
    boolean typed = test.has("text");
    String text = typed ? test.text("text") : "";
    byte[] pass1 = typed ? new byte[0] : test.bytes("pass1");
    byte[] pass2 = typed ? new byte[0] : test.bytes("pass2");
    ConfirmationCode code;
    try {
      code = typed ? ConfirmationCode.parse(text) : ConfirmationCode.of(pass1, pass2);
    } catch (IllegalArgumentException e) {
      Mismatch.require(!test.isValid(), "a valid input was refused: " + e);
      return List.of(e);
    }
    Mismatch.require(test.isValid(), "an invalid input was accepted");
    requireCode(test, code);
    return List.of();
  }

  static void requireCode(JsonFields test, ConfirmationCode code) throws Mismatch {
    Mismatch.require(code.toString().equals(test.text("code")), "the code is " + code);
    Mismatch.require(
        code.equals(ConfirmationCode.parse(test.text("code")))
            && !code.equals(ConfirmationCode.parse(OTHER_CODE)),
        "the code does not compare by its digits");
  }
}
