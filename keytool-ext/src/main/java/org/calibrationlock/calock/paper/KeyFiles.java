package org.calibrationlock.calock.paper;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.calibrationlock.calcrypt.CalCryptFormatException;
import org.calibrationlock.calcrypt.KeyFile;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.spec.RotationKey;

/** Reads a .key file, with errors that name it. */
final class KeyFiles {
  private KeyFiles() {}

  static RotationKey read(Path path) throws IOException {
    try (InputStream input = Source.open(path)) {
      return KeyFile.read(input);
    } catch (CalCryptFormatException e) {
      throw Failure.refused(
          path + " is " + e.getMessage(), "a .key file holds a list such as [[[2, 4], [4, 6]]]");
    }
  }
}
