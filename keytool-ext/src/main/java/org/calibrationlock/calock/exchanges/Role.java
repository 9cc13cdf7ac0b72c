package org.calibrationlock.calock.exchanges;

/** Which side of an exchange this is. One keystore may hold both sides of one exchange. */
public enum Role {
  SENDER,
  RECEIVER
}
