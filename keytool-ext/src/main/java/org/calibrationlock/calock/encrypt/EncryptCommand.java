package org.calibrationlock.calock.encrypt;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.calibrationlock.Encryptor;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.peers.PeerKeys;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;

/**
 * {@code -encrypt}: encrypts a file or a folder for the key's owner, or with {@code -to} to public
 * keys.
 */
public final class EncryptCommand {
  private EncryptCommand() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    StageOutput output = StageOutput.ofPass(arguments, Mode.SEALED, arguments.has(Flag.RFC));
    try (Source source = Source.openFileOrFolder(arguments)) {
      if (arguments.has(Flag.TO)) {
        toPublicKeys(arguments, source, output);
      } else {
        forOwner(new Keystore(arguments), source, output);
      }
    }
  }

  private static void forOwner(Keystore keystore, Source source, StageOutput output)
      throws IOException, GeneralSecurityException {
    RotationKey key;
    try (StoreFile store = keystore.openWithKey()) {
      key = store.key(keystore.alias());
    }
    try {
      output.lockCompact(source, key);
    } finally {
      key.destroy();
    }
    Report.note(
        "Encrypted for yourself, with the key <%s> in %s."
            .formatted(keystore.alias(), keystore.path()),
        "Without that keystore and its password, the file is lost. To open it, you run:",
        decryptCommand(Report.shellWord(output.file(), "ENCRYPTED"), source));
  }

  private static void toPublicKeys(Arguments arguments, Source source, StageOutput output)
      throws IOException {
    if (arguments.has(Flag.ALIAS)) {
      Report.warn("-alias has no effect with -to, which uses no key of your own");
    }
    Map<Fingerprint, PublicKey> keys = new LinkedHashMap<>();
    Map<Fingerprint, String> files = new LinkedHashMap<>();
    for (String file : arguments.values(Flag.TO)) {
      for (PublicKey key : PeerKeys.read(file)) {
        Fingerprint fingerprint = Fingerprint.ofPublicKey(key);
        keys.putIfAbsent(fingerprint, key);
        files.putIfAbsent(fingerprint, file);
      }
    }
    Encryptor encryptor = encryptorTo(keys.values());
    output.run(sink -> encryptor.encrypt(source, sink, new byte[0]), source);
    reportReceivers(files, source, output);
  }

  private static Encryptor encryptorTo(Collection<PublicKey> keys) throws Failure {
    try {
      return Encryptor.to(keys);
    } catch (IllegalArgumentException tooMany) {
      throw Failure.refused(
          String.valueOf(tooMany.getMessage()),
          "divide the receivers into groups, and encrypt the file once for each");
    }
  }

  private static void reportReceivers(
      Map<Fingerprint, String> files, Source source, StageOutput output) {
    Report.note("Encrypted to " + (files.size() == 1 ? "this key:" : "these keys:"));
    files.forEach((fingerprint, file) -> Report.note("  " + fingerprint + "  " + file));
    Report.note(
        "Compare each fingerprint with its owner's, by phone or in person. A key file has no",
        "checksum, so most typing errors in it give a valid key that no one holds.",
        "You cannot open the file yourself, unless one of these keys is yours.",
        "A receiver needs calock 0.3.0 or later, and runs:",
        decryptCommand(output.sentFile("ENCRYPTED"), source));
  }

  private static String decryptCommand(String encrypted, Source source) {
    return "  calock -decrypt -in "
        + encrypted
        + (source.isFolder() ? " -unpack -out FOLDER" : " -out FILE");
  }
}
