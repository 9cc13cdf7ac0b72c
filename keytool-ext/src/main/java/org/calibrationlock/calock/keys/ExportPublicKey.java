package org.calibrationlock.calock.keys;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.util.List;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Target;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.files.AtomicFile.Access;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.KeyPairs;
import org.calibrationlock.spec.RotationKey;

/** {@code -exportpublickey}: writes a key's public half as PEM, for {@code -encrypt -to}. */
public final class ExportPublicKey {
  private ExportPublicKey() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    Target target = Target.of(arguments.path(Flag.FILE), arguments, List.of());
    PublicKey key = publicKeyIn(keystore);
    target.write(KeyPairs.toPem(key).getBytes(US_ASCII), Access.KEEP_OR_DEFAULT);
    Report.note(
        "Wrote the public key of <%s> to %s. It is no secret."
            .formatted(keystore.alias(), target.name()),
        "Whoever encrypts to it should compare its fingerprint with you, by phone or in person:",
        "  " + Fingerprint.ofPublicKey(key));
  }

  private static PublicKey publicKeyIn(Keystore keystore)
      throws IOException, GeneralSecurityException {
    try (StoreFile store = keystore.openWithKey()) {
      RotationKey key = store.key(keystore.alias());
      try {
        if (key.isExplicit()) {
          throw Failure.trouble(
              "<"
                  + keystore.alias()
                  + "> is an explicit key, for the paper's scheme only, and has no public key",
              "choose another key with -alias; calock -list shows the kind of each");
        }
        return KeyPairs.of(key).getPublic();
      } finally {
        key.destroy();
      }
    }
  }
}
