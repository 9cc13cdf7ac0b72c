package org.calibrationlock.live;

import java.security.MessageDigest;

/** The frames of an exchange, in order. "A live exchange" in docs/format.md defines them. */
enum Frame {
  GREETING("the sender's greeting (frame 1)"),
  ANSWER("the receiver's answer (frame 2)"),
  PLEDGE("the sender's pledge (frame 3)"),
  RELEASE("the sender's release (frame 4)"),
  READY("the receiver's go-ahead (frame 5)"),
  BOX("the message (frame 6)"),
  RECEIPT("the receipt (frame 7)");

  static final int MAX_BYTES = 2 << 20;

  private final String description;

  Frame(String description) {
    this.description = description;
  }

  void requireLength(int found, int expected) throws LiveException {
    if (found != expected) {
      throw LiveException.invalid(this + " has " + found + " bytes, and must have " + expected);
    }
  }

  /** Compares in constant time. */
  void requireValue(byte[] found, byte[] expected) throws LiveException {
    if (!MessageDigest.isEqual(found, expected)) {
      throw LiveException.invalid(
          this + " is not authentic: it was altered, or is another exchange's");
    }
  }

  @Override
  public String toString() {
    return description;
  }
}
