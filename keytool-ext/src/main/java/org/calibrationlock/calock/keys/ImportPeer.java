package org.calibrationlock.calock.keys;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Optional;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.peers.FingerprintText;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.spec.Fingerprint;

/** {@code -importpeer}: stores someone else's fingerprint under a name. */
public final class ImportPeer {
  private ImportPeer() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    String name = arguments.required(Flag.ALIAS);
    Fingerprint fingerprint = FingerprintText.parse(arguments.required(Flag.FINGERPRINT));
    FingerprintText.requireUsableAsAlias(name, Optional.of(fingerprint));
    keystore.change(true, store -> store.addPeer(name, fingerprint));
    Report.note(
        "Stored the peer <"
            + name
            + ">. Name it in an exchange with -peer "
            + Report.shellWord(name, "ALIAS"));
  }
}
