package org.calibrationlock.calock.keys;

import java.io.IOException;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.peers.FingerprintText;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Report;

/** {@code -changealias}: renames an entry. */
public final class ChangeAlias {
  private ChangeAlias() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    String alias = keystore.alias();
    String newAlias = arguments.required(Flag.DESTALIAS);
    keystore.change(
        false,
        store -> {
          FingerprintText.requireUsableAsAlias(newAlias, store.entry(alias).fingerprint());
          store.rename(alias, newAlias);
        });
    Report.note("Renamed <" + alias + "> to <" + newAlias + ">.");
  }
}
