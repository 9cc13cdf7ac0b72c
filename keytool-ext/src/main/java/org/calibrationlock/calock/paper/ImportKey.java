package org.calibrationlock.calock.paper;

import java.io.IOException;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.spec.RotationKey;

/** {@code -importkey}: stores a .key file as an explicit key. */
public final class ImportKey {
  private ImportKey() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    String alias = keystore.alias();
    RotationKey key = KeyFiles.read(Arguments.toPath(arguments.required(Flag.FILE)));
    keystore.change(true, store -> store.addKey(alias, key));
    Report.note(
        "Stored the explicit key <"
            + alias
            + ">. It serves -textbook only, which gives no secrecy.");
  }
}
