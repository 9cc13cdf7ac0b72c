package org.calibrationlock.calock.peers;

import org.calibrationlock.PassInfo;
import org.calibrationlock.spec.Fingerprint;

/** A side of an exchange. Either side may listen, and one keystore may hold both sides. */
public enum Role {
  SENDER,
  RECEIVER;

  public Role other() {
    return this == SENDER ? RECEIVER : SENDER;
  }

  /** Returns the key that a Sealed pass claims for this side. Pass 1 names no receiver. */
  public Fingerprint keyIn(PassInfo pass) {
    return (this == SENDER ? pass.sender() : pass.receiver()).orElseThrow();
  }

  /** Returns "the sender" or "the receiver", for messages. */
  @Override
  public String toString() {
    return this == SENDER ? "the sender" : "the receiver";
  }
}
