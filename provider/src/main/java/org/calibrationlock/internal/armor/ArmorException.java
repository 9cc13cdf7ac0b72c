package org.calibrationlock.internal.armor;

import java.io.IOException;

/** Refuses a file. {@link ArmorReader} completes the message by putting the file's name first. */
final class ArmorException extends IOException {
  private static final long serialVersionUID = 1;

  final ArmorProblem problem;

  ArmorException(ArmorProblem problem, String message) {
    super(message);
    this.problem = problem;
  }
}
