package org.calibrationlock.calock.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.InvalidKeyException;
import java.security.PublicKey;
import java.util.List;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.spec.KeyPairs;

/** Reads other people's public keys from a file that the command line names. */
public final class PeerKeys {
  private PeerKeys() {}

  /** Returns every key in the file, or in standard input for "-". One faulty key refuses all. */
  public static List<PublicKey> read(String name) throws IOException {
    Path path = name.equals("-") ? null : Arguments.toPath(name);
    if (path != null && Files.notExists(path)) {
      throw Failure.trouble(
          "cannot read " + name + ": no such file or folder",
          "name the file that calock -exportpublickey wrote; a peer's name or fingerprint is not enough");
    }
    try (Source source = Source.open(path)) {
      return KeyPairs.readPem(source);
    } catch (InvalidKeyException e) {
      throw Failure.refused(
          (path == null ? "standard input" : name) + ": " + e.getMessage(),
          "ask the key's owner for the file that calock -exportpublickey writes");
    }
  }
}
