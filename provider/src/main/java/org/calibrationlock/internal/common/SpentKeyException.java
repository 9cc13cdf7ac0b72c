package org.calibrationlock.internal.common;

/** A key was asked to work after it had been wiped, or had served its one use. */
public final class SpentKeyException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  public SpentKeyException(String message) {
    super(message);
  }
}
