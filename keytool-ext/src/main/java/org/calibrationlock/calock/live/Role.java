package org.calibrationlock.calock.live;

/** Which side of the exchange this command is. Either may be the one that listens. */
enum Role {
  SENDER,
  RECEIVER;

  /** Returns "the receiver" for a sender, and the reverse. */
  String other() {
    return this == SENDER ? "the receiver" : "the sender";
  }

  /** Returns the command that the other side runs to reach this one. */
  String otherCommand(String address) {
    return this == SENDER
        ? "calock -receive -connect " + address
        : "calock -send -connect " + address + " -in FILE";
  }
}
