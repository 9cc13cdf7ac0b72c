package org.calibrationlock.calcrypt;

import java.io.IOException;

/** Thrown for a malformed {@code .cry} or {@code .key} file. The message never quotes the file. */
public final class CalCryptFormatException extends IOException {
  private static final long serialVersionUID = 1;

  CalCryptFormatException(String message) {
    super(message);
  }
}
