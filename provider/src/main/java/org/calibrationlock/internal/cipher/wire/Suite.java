package org.calibrationlock.internal.cipher.wire;

import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.primitives.XWingKeyPair;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of pass, as named by one byte of the header. All that differs in the shape of their
 * passes stands in this table, so other code asks a suite what it needs to know.
 */
public enum Suite {
  SEALED(1, Usage.EXCHANGE, SenderFields.KEY_AND_TAG, "a pass of a Sealed exchange"),
  TEXTBOOK_NO_PADDING(2, Usage.TEXTBOOK, SenderFields.NONE, "a Textbook/NoPadding pass"),
  TEXTBOOK_CALCRYPT_PADDING(
      3, Usage.TEXTBOOK, SenderFields.NONE, "a Textbook/CalCryptPadding pass"),
  TEXTBOOK_SPREAD_PADDING(4, Usage.TEXTBOOK, SenderFields.NONE, "a Textbook/SpreadPadding pass"),
  SEALED_OWN(
      5, Usage.OWN, SenderFields.KEY_AND_TAG, "a Sealed message that a key locked as its own"),
  COMPACT(
      6,
      Usage.OWN,
      SenderFields.FINGERPRINT,
      Level.MIN,
      "a compact Sealed message that a key locked as its own"),
  ONE_TIME(
      7, Usage.EXCHANGE, SenderFields.TWO_KEYS, "a pass of a Sealed exchange under one-time keys");

  /** Which stages take a suite. A Textbook pass serves both for exchanges and as an own message. */
  private enum Usage {
    EXCHANGE,
    OWN,
    TEXTBOOK
  }

  /** What a latch says about its sender, between the header and the terms. */
  private enum SenderFields {
    NONE,
    FINGERPRINT,
    KEY_AND_TAG,
    TWO_KEYS
  }

  private final int code;
  private final Usage usage;
  private final SenderFields senderFields;
  private final @Nullable Level fixedLevel;
  private final String description;

  Suite(int code, Usage usage, SenderFields senderFields, String description) {
    this(code, usage, senderFields, null, description);
  }

  Suite(
      int code,
      Usage usage,
      SenderFields senderFields,
      @Nullable Level fixedLevel,
      String description) {
    this.code = code;
    this.usage = usage;
    this.senderFields = senderFields;
    this.fixedLevel = fixedLevel;
    this.description = description;
  }

  static Suite fromCode(int code) throws BadPaddingException {
    for (Suite suite : values()) {
      if (suite.code == code) {
        return suite;
      }
    }
    throw new BadPaddingException(
        "the pass has suite " + code + ", and the known ones are 1 to " + values().length);
  }

  int code() {
    return code;
  }

  /** Returns the words for such a pass in an error message. */
  String description() {
    return description;
  }

  public boolean isSealed() {
    return usage != Usage.TEXTBOOK;
  }

  /** Returns whether this is an own message: Sealed under one key, and unusable in an exchange. */
  public boolean isOwn() {
    return usage == Usage.OWN;
  }

  /** Returns whether both sides use one-time keys, so that pass 2 has a second challenge. */
  public boolean isOneTime() {
    return senderFields == SenderFields.TWO_KEYS;
  }

  /** Returns whether the latch has only the sender's fingerprint, and not her public key. */
  public boolean hasFingerprintOnly() {
    return senderFields == SenderFields.FINGERPRINT;
  }

  int lastPass() {
    return isOwn() ? 1 : 3;
  }

  void requireAllowed(Level level) throws BadPaddingException {
    if (fixedLevel != null && !fixedLevel.equals(level)) {
      throw new BadPaddingException(
          "the pass has " + level + ", and suite " + code + " must have " + fixedLevel);
    }
  }

  /** Returns the size of the field that names the sender. */
  int senderBytes() {
    return switch (senderFields) {
      case NONE -> 0;
      case FINGERPRINT -> XWingKeyPair.FINGERPRINT_BYTES;
      case KEY_AND_TAG, TWO_KEYS -> XWingKeyPair.PUBLIC_KEY_BYTES;
    };
  }

  /** Returns the size of the tag, or of the one-time public key that takes its place. */
  public int tagBytes() {
    return switch (senderFields) {
      case NONE, FINGERPRINT -> 0;
      case KEY_AND_TAG -> 16;
      case TWO_KEYS -> XWingKeyPair.PUBLIC_KEY_BYTES;
    };
  }
}
