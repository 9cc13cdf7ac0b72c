package org.calibrationlock.calock.keys;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.store.Entries;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.keystore.LockStore;

/** {@code -printfingerprint}: the fingerprint of a key or a peer, as one line. */
public final class PrintFingerprint {
  private PrintFingerprint() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    String alias = keystore.alias();
    try (LockStore store = keystore.open()) {
      Report.output(List.of(Entries.fingerprintOf(store, alias).toString()));
    }
  }
}
