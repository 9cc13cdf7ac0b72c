package org.calibrationlock.internal.armor;

import java.io.IOException;

/** Why a file gives no pass. The message is a sentence that lacks its subject, the file's name. */
final class Fault extends IOException {
  static final String SAVE_AGAIN =
      "save the whole text again, from the BEGIN line to the END line, or have it sent as an attachment";

  private static final long serialVersionUID = 1;

  private static final String SEPARATE =
      "save each pass in a file of its own, and give the one that you mean";

  private final String hint;

  Fault(String predicate, String hint) {
    super(predicate);
    this.hint = hint;
  }

  static Fault severalPasses(String detail) {
    return new Fault("holds more than one pass: " + detail, SEPARATE);
  }

  String hint() {
    return hint;
  }
}
