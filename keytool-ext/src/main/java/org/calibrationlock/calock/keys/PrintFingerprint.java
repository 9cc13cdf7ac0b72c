package org.calibrationlock.calock.keys;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.util.List;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.peers.PeerKeys;
import org.calibrationlock.calock.store.EntryText;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.Fingerprint;

/**
 * {@code -printfingerprint}: the fingerprint of a key, a peer or each key in a file, a line each.
 */
public final class PrintFingerprint {
  private PrintFingerprint() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    arguments.refuseTogether(Flag.FILE, Flag.ALIAS);
    if (arguments.has(Flag.FILE)) {
      List<PublicKey> keys = PeerKeys.read(arguments.required(Flag.FILE));
      Report.output(keys.stream().map(key -> Fingerprint.ofPublicKey(key).toString()).toList());
      return;
    }
    Keystore keystore = new Keystore(arguments);
    String alias = keystore.alias();
    try (StoreFile store = keystore.open()) {
      Report.output(List.of(EntryText.fingerprintOf(store, alias).toString()));
    }
  }
}
