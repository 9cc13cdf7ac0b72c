package org.calibrationlock.internal.cipher.wire;

import static org.calibrationlock.internal.cipher.primitives.XWingKeyPair.FINGERPRINT_BYTES;
import static org.calibrationlock.internal.cipher.primitives.XWingKeyPair.PUBLIC_KEY_BYTES;

import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;

/**
 * The kinds of pass, as named by one byte of the header. All that differs in the shape of their
 * passes stands in this table, so other code asks a suite what it needs to know.
 */
public enum Suite {
  SEALED(1, Usage.EXCHANGE, PUBLIC_KEY_BYTES, 16, "a pass of a Sealed exchange"),
  TEXTBOOK_NO_PADDING(2, Usage.TEXTBOOK, 0, 0, "a Textbook/NoPadding pass"),
  TEXTBOOK_CALCRYPT_PADDING(3, Usage.TEXTBOOK, 0, 0, "a Textbook/CalCryptPadding pass"),
  TEXTBOOK_SPREAD_PADDING(4, Usage.TEXTBOOK, 0, 0, "a Textbook/SpreadPadding pass"),
  SEALED_OWN(5, Usage.OWN, PUBLIC_KEY_BYTES, 16, "a Sealed message that a key locked as its own"),
  COMPACT(
      6,
      Usage.COMPACT_OWN,
      FINGERPRINT_BYTES,
      0,
      "a compact Sealed message that a key locked as its own"),
  ONE_TIME(
      7,
      Usage.ONE_TIME_EXCHANGE,
      PUBLIC_KEY_BYTES,
      PUBLIC_KEY_BYTES,
      "a pass of a Sealed exchange under one-time keys"),
  TO_PUBLIC_KEYS(
      8, Usage.PUBLIC_KEYS, 0, 0, "a message to public keys, which anyone could have written");

  /** What a suite is for. A Textbook pass serves both in exchanges and as an own message. */
  private enum Usage {
    EXCHANGE,
    ONE_TIME_EXCHANGE,
    OWN,
    COMPACT_OWN,
    PUBLIC_KEYS,
    TEXTBOOK
  }

  private final int code;
  private final Usage usage;
  private final int senderBytes;
  private final int tagBytes;
  private final String description;

  Suite(int code, Usage usage, int senderBytes, int tagBytes, String description) {
    this.code = code;
    this.usage = usage;
    this.senderBytes = senderBytes;
    this.tagBytes = tagBytes;
    this.description = description;
  }

  static Suite fromCode(int code) throws BadPaddingException {
    for (Suite suite : values()) {
      if (suite.code == code) {
        return suite;
      }
    }
    throw new BadPaddingException(
        "the pass is of an unknown kind (suite %s, and this release knows 1 to %s): it is damaged, or needs a later release"
            .formatted(code, values().length));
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
    return usage == Usage.OWN || usage == Usage.COMPACT_OWN;
  }

  /** Returns whether both sides use one-time keys, so that pass 2 has a second challenge. */
  public boolean isOneTime() {
    return usage == Usage.ONE_TIME_EXCHANGE;
  }

  /** Returns whether the latch has only the sender's fingerprint, and not her public key. */
  public boolean hasFingerprintOnly() {
    return senderBytes == FINGERPRINT_BYTES;
  }

  int lastPass() {
    return isOwn() || usage == Usage.PUBLIC_KEYS ? 1 : 3;
  }

  void requireAllowed(Level level) throws BadPaddingException {
    boolean hasOneLevel = usage == Usage.COMPACT_OWN || usage == Usage.PUBLIC_KEYS;
    if (hasOneLevel && !level.equals(Level.MIN)) {
      throw new BadPaddingException(
          "the pass has " + level + ", and its kind (suite " + code + ") must have " + Level.MIN);
    }
  }

  /** Returns the size of the field that identifies the sender. */
  int senderBytes() {
    return senderBytes;
  }

  /** Returns the size of the tag, or of the one-time public key that takes its place. */
  public int tagBytes() {
    return tagBytes;
  }
}
