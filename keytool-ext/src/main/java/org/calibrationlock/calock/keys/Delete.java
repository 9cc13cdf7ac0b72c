package org.calibrationlock.calock.keys;

import java.io.IOException;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Report;

/** {@code -delete}: removes an entry. */
public final class Delete {
  private Delete() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    // No default here: a forgotten option must not cost the main key.
    String name = arguments.required(Flag.ALIAS);
    keystore.change(false, store -> store.delete(name));
    Report.note("Deleted <" + name + ">.");
  }
}
