package org.calibrationlock.calock;

import java.util.List;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;

/** {@code -version}: the version in the jar's manifest. */
final class Version {
  private Version() {}

  static void run(Arguments arguments) throws Failure {
    Report.output(List.of("calock " + Version.class.getPackage().getImplementationVersion()));
  }
}
