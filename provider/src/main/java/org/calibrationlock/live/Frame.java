package org.calibrationlock.live;

/** The frames of an exchange, in their order. */
enum Frame {
  GREETING(1, "the sender's greeting"),
  ANSWER(2, "the receiver's answer"),
  PLEDGE(3, "the sender's pledge"),
  RELEASE(4, "the sender's release"),
  READY(5, "the receiver's go-ahead"),
  BOX(6, "the message"),
  RECEIPT(7, "the receipt");

  static final int MAX_BYTES = 2 << 20;

  private final int number;
  private final String description;

  Frame(int number, String description) {
    this.number = number;
    this.description = description;
  }

  @Override
  public String toString() {
    return description + " (frame " + number + ")";
  }
}
