package org.calibrationlock.calock.keys;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.store.EntryText;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreFile;

/** {@code -printfingerprint}: the fingerprint of a key or a peer, as one line. */
public final class PrintFingerprint {
  private PrintFingerprint() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    String alias = keystore.alias();
    try (StoreFile store = keystore.open()) {
      Report.output(List.of(EntryText.fingerprintOf(store, alias).toString()));
    }
  }
}
