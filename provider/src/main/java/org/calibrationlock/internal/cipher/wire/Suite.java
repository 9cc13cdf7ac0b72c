package org.calibrationlock.internal.cipher.wire;

/** The byte of the header that says how a pass is protected. */
public enum Suite {
  SEALED(1, "a pass of a Sealed exchange"),
  TEXTBOOK_NO_PADDING(2, "a Textbook/NoPadding pass"),
  TEXTBOOK_CALCRYPT_PADDING(3, "a Textbook/CalCryptPadding pass"),
  TEXTBOOK_SPREAD_PADDING(4, "a Textbook/SpreadPadding pass"),
  SEALED_OWN(5, "a Sealed message that a key locked as its own"),
  COMPACT(6, "a compact Sealed message that a key locked as its own"),
  ONE_TIME(7, "a pass of a Sealed exchange under one-time keys");

  private final int code;
  private final String description;

  Suite(int code, String description) {
    this.code = code;
    this.description = description;
  }

  int code() {
    return code;
  }

  String description() {
    return description;
  }

  public boolean isSealed() {
    return this == SEALED || this == ONE_TIME || isOwn();
  }

  /** Returns whether this is a Sealed message that enters no exchange. */
  public boolean isOwn() {
    return this == SEALED_OWN || this == COMPACT;
  }
}
