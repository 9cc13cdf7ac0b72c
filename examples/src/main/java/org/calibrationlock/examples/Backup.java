package org.calibrationlock.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.SecureRandom;
import javax.crypto.AEADBadTagException;
import org.calibrationlock.Decryptor;
import org.calibrationlock.Encryptor;
import org.calibrationlock.spec.KeyPairs;

/** Writes a backup that either of two people can restore, and that the server cannot read. */
public final class Backup {
  private static final byte[] ASSOCIATED_DATA = "nightly backup".getBytes(UTF_8);

  private Backup() {}

  /** Takes the file to back up, and a folder for the public keys and the results. */
  public static void main(String[] args) throws IOException, GeneralSecurityException {
    if (args.length != 2) {
      throw new IllegalArgumentException("give FILE and FOLDER");
    }
    Path file = Path.of(args[0]);
    Path folder = Files.createDirectories(Path.of(args[1]));

    // Bob and Carol each make a key pair, and give the server the public half.
    SecureRandom random = new SecureRandom();
    KeyPair bob = KeyPairs.generate(random);
    KeyPair carol = KeyPairs.generate(random);
    Path publicKeys =
        Files.writeString(
            folder.resolve("receivers.pem"),
            KeyPairs.toPem(bob.getPublic()) + KeyPairs.toPem(carol.getPublic()));

    // The server needs no secret, so a thief who breaks into it cannot read the old backups.
    Path backup = folder.resolve(file.getFileName() + ".clk");
    Encryptor.to(KeyPairs.readPem(publicKeys)).encrypt(file, backup, ASSOCIATED_DATA);
    System.out.println("Backup: " + backup + ", " + Files.size(backup) + " bytes");

    System.out.println("Bob restored it: " + restores(bob.getPrivate(), backup, file));
    System.out.println("Carol restored it: " + restores(carol.getPrivate(), backup, file));
    try {
      restores(KeyPairs.generate(random).getPrivate(), backup, file);
    } catch (IOException e) {
      if (!(e.getCause() instanceof AEADBadTagException)) {
        throw e;
      }
      System.out.println("Any other key is refused");
    }
  }

  private static boolean restores(PrivateKey key, Path backup, Path original) throws IOException {
    Path restored = backup.resolveSibling(original.getFileName() + ".restored");
    // Anyone who has the public key could have written this file, so keep backups where only the
    // server can write.
    Decryptor.fromAnyone(key).decrypt(backup, restored, ASSOCIATED_DATA);
    return Files.mismatch(original, restored) < 0;
  }
}
