package org.calibrationlock.internal.common;

/** Thrown when a key is used after it was wiped, or a one-time key is used a second time. */
public final class SpentKeyException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  public SpentKeyException(String message) {
    super(message);
  }
}
