package org.calibrationlock.calock.paper;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import org.calibrationlock.calcrypt.KeyFile;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Target;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.files.AtomicFile.Access;
import org.calibrationlock.spec.RotationKey;

/** {@code -exportkey}: writes an explicit key to a .key file. */
public final class ExportKey {
  private ExportKey() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    String alias = keystore.alias();
    Path path = Arguments.toPath(arguments.required(Flag.FILE));
    Target target = Target.of(path, arguments, List.of());
    try (StoreFile store = keystore.open()) {
      RotationKey key = store.key(alias);
      if (!key.isExplicit()) {
        throw Failure.trouble(
            "<" + alias + "> is a seeded key, and only an explicit key has a .key file",
            "to copy it to another store, use keytool -importkeystore");
      }
      target.write(KeyFile.toBytes(key), Access.OWNER_ONLY);
    }
    Report.note("Wrote <" + alias + "> to " + path + ", unencrypted.");
  }
}
