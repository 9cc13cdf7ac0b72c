package org.calibrationlock.calock.paper;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import org.calibrationlock.calcrypt.CalCryptFormatException;
import org.calibrationlock.calcrypt.KeyFile;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.spec.RotationKey;

/** {@code -importkey}: stores a .key file as an explicit key. */
public final class ImportKey {
  private ImportKey() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    String alias = keystore.alias();
    RotationKey key = readKeyFile(Arguments.toPath(arguments.required(Flag.FILE)));
    keystore.change(true, store -> store.addKey(alias, key));
    Report.note(
        "Stored the explicit key <"
            + alias
            + ">. It serves -textbook only, which gives no secrecy.");
  }

  /** Reads a .key file, with errors that name it. */
  static RotationKey readKeyFile(Path path) throws IOException {
    try (InputStream input = Source.open(path)) {
      return KeyFile.read(input);
    } catch (CalCryptFormatException e) {
      throw Failure.refused(
          path + " is " + e.getMessage(), "a .key file holds a list such as [[[2, 4], [4, 6]]]");
    }
  }
}
