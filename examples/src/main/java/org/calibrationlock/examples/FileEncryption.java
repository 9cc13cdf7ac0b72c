package org.calibrationlock.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.SecretKey;
import org.calibrationlock.LockStreams;
import org.calibrationlock.keystore.LockStore;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;

/** Encrypts a file with a key from a PKCS12 store, and decrypts it again. */
public final class FileEncryption {
  private FileEncryption() {}

  /** Takes the file, and a folder for the store and the results. The password is in STOREPASS. */
  public static void main(String[] args) throws IOException, GeneralSecurityException {
    String password = System.getenv("STOREPASS");
    if (args.length != 2 || password == null) {
      throw new IllegalArgumentException("give FILE and FOLDER, and set STOREPASS");
    }
    Path file = Path.of(args[0]);
    Path folder = Files.createDirectories(Path.of(args[1]));

    SecretKey key;
    try (LockStore store =
        LockStore.openOrCreate(folder.resolve("keys.p12"), password.toCharArray())) {
      if (store.entries().isEmpty()) {
        store.addKey("files", RotationKey.generate(new SecureRandom()));
      }
      key = store.key("files");
    }

    Path locked = folder.resolve(file.getFileName() + ".locked");
    Path opened = folder.resolve(file.getFileName() + ".opened");
    LockStreams.transfer(file, locked, key);
    LockStreams.transfer(locked, opened, key, StageSpec.openOwn());

    System.out.println("Locked: " + locked + ", " + Files.size(locked) + " bytes");
    System.out.println("Opened file is identical: " + (Files.mismatch(file, opened) < 0));
  }
}
