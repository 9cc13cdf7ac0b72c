package org.calibrationlock.calock.keys;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.RotationKey;

/** {@code -genseckey}: makes a key. */
public final class GenSecKey {
  private GenSecKey() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    String alias = keystore.alias();
    arguments.requireValueIfGiven(Flag.KEYALG, RotationKey.ALGORITHM);
    arguments.requireValueIfGiven(Flag.KEYSIZE, "256");
    RotationKey key = RotationKey.generate(new SecureRandom());
    keystore.change(true, store -> store.addKey(alias, key));
    Report.note(
        "Made the key <" + alias + "> in " + keystore.path() + ". Keep a backup of that file.",
        "Others know the key by its fingerprint:",
        "  " + Fingerprint.of(key));
  }
}
