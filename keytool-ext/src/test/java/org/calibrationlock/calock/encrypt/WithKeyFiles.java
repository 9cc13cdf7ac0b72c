package org.calibrationlock.calock.encrypt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Random;
import javax.crypto.SecretKey;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.mail.CommandRunner;
import org.calibrationlock.spec.KeyPairs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder with a message of three chunks, the keystores a and b, and their public keys. */
abstract class WithKeyFiles {
  static final Path TESTDATA = EndToEnd.ROOT.resolve("testdata");

  CommandRunner calock;

  @BeforeEach
  void makeFiles(@TempDir Path folder) throws IOException, GeneralSecurityException {
    calock = new CommandRunner(folder);
    byte[] message = new byte[40_000];
    new Random(1).nextBytes(message);
    Files.write(calock.file("message"), message);
    EndToEnd.quickStore(calock.file("a.p12"), EndToEnd.ALICE);
    EndToEnd.quickStore(calock.file("b.p12"), EndToEnd.BOB);
    Files.writeString(calock.file("a.pem"), pem(EndToEnd.ALICE));
    Files.writeString(calock.file("b.pem"), pem(EndToEnd.BOB));
  }

  static String pem(SecretKey key) {
    return KeyPairs.toPem(KeyPairs.of(key).getPublic());
  }

  /** Checks that a command writes the message, and returns its notes. */
  String opened(String line) throws IOException, GeneralSecurityException {
    String notes = calock.run(line + " -out opened");
    assertThat(calock.file("opened")).hasSameBinaryContentAs(calock.file("message"));
    Files.delete(calock.file("opened"));
    return notes;
  }
}
