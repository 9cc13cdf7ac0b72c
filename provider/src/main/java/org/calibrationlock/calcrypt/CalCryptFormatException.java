package org.calibrationlock.calcrypt;

import java.io.IOException;

/** A {@code .cry} or {@code .key} file is malformed. The message quotes nothing from it. */
public final class CalCryptFormatException extends IOException {
  private static final long serialVersionUID = 1;

  CalCryptFormatException(String message) {
    super(message);
  }
}
