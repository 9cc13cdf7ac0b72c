package org.calibrationlock.calock;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.calibrationlock.calcrypt.CalCryptFormatException;
import org.calibrationlock.calcrypt.KeyFile;
import org.calibrationlock.io.AtomicFile.Access;
import org.calibrationlock.keystore.LockStore;
import org.calibrationlock.keystore.StoreEntry;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.RotationKey;

/** The commands on keys and peers. */
final class KeyCommands {
  private final Arguments arguments;
  private final Keystore keystore;
  private final String alias;

  KeyCommands(Arguments arguments) throws Failure {
    this.arguments = arguments;
    keystore = new Keystore(arguments);
    alias = keystore.alias();
  }

  void generate() throws IOException, GeneralSecurityException {
    arguments.requireOnly(Flag.KEYALG, RotationKey.ALGORITHM);
    arguments.requireOnly(Flag.KEYSIZE, "256");
    RotationKey key = RotationKey.generate(new SecureRandom());
    keystore.change(true, store -> store.addKey(alias, key));
    Report.note(
        "Made the key <" + alias + "> in " + keystore.path() + ". Keep a backup of that file.",
        "Others know the key by its fingerprint:",
        "  " + Fingerprint.of(key));
  }

  void printFingerprint() throws IOException, GeneralSecurityException {
    try (LockStore store = keystore.open()) {
      Report.output(List.of(fingerprintOf(store, alias).toString()));
    }
  }

  /** Returns the fingerprint of a seeded key or a peer. */
  static Fingerprint fingerprintOf(LockStore store, String alias)
      throws IOException, GeneralSecurityException {
    StoreEntry entry = store.entry(alias);
    return entry
        .fingerprint()
        .orElseThrow(
            () ->
                Failure.trouble(
                    "<" + alias + "> has no fingerprint: its kind is " + kind(entry),
                    "calock -list shows the entries that have one"));
  }

  void importPeer() throws IOException, GeneralSecurityException {
    String name = arguments.required(Flag.ALIAS);
    Fingerprint fingerprint = PeerChoice.parse(arguments.required(Flag.FINGERPRINT));
    keystore.change(true, store -> store.addPeer(name, fingerprint));
    Report.note(
        "Stored the peer <"
            + name
            + ">. Name it in an exchange with -peer "
            + Report.word(name, "ALIAS"));
  }

  void list() throws IOException, GeneralSecurityException {
    List<String> lines = new ArrayList<>();
    try (LockStore store = keystore.open()) {
      List<StoreEntry> entries =
          arguments.has(Flag.ALIAS) ? List.of(store.entry(alias)) : store.entries();
      if (entries.isEmpty()) {
        Report.note("The keystore is empty.");
      }
      for (StoreEntry entry : entries) {
        lines.addAll(arguments.has(Flag.VERBOSE) ? details(entry) : List.of(summary(entry)));
      }
    }
    Report.output(lines);
  }

  private static String summary(StoreEntry entry) {
    return entry.alias()
        + ", "
        + kind(entry)
        + entry.fingerprint().map(known -> ", " + known).orElse("");
  }

  private static List<String> details(StoreEntry entry) {
    return List.of(
        "Alias name: " + entry.alias(),
        "Creation date: " + entry.created().truncatedTo(ChronoUnit.SECONDS),
        "Entry type: " + kind(entry),
        "Fingerprint (SHA-256): " + entry.fingerprint().map(Fingerprint::toString).orElse("none"),
        "");
  }

  private static String kind(StoreEntry entry) {
    return switch (entry.kind()) {
      case SEEDED_KEY -> "key";
      case EXPLICIT_KEY -> "explicit key (Textbook mode only)";
      case PEER -> "trusted peer";
      case OTHER -> "other (not for calock)";
    };
  }

  void delete() throws IOException, GeneralSecurityException {
    // No default here: a forgotten option must not cost the main key.
    String name = arguments.required(Flag.ALIAS);
    keystore.change(false, store -> store.delete(name));
    Report.note("Deleted <" + name + ">.");
  }

  void changeAlias() throws IOException, GeneralSecurityException {
    String newAlias = arguments.required(Flag.DESTALIAS);
    keystore.change(false, store -> store.rename(alias, newAlias));
    Report.note("Renamed <" + alias + "> to <" + newAlias + ">.");
  }

  void changePassword() throws IOException, GeneralSecurityException {
    keystore.change(
        false,
        store -> {
          char[] password = Passwords.NEW.get(arguments, true);
          try {
            store.changePassword(password);
          } finally {
            Arrays.fill(password, '\0');
          }
        });
    Report.note("Changed the password of " + keystore.path() + " and of all its entries.");
  }

  void importKey() throws IOException, GeneralSecurityException {
    RotationKey key = readKeyFile(Arguments.toPath(arguments.required(Flag.FILE)));
    keystore.change(true, store -> store.addKey(alias, key));
    Report.note(
        "Stored the explicit key <"
            + alias
            + ">. It serves -textbook only, which gives no secrecy.");
  }

  static RotationKey readKeyFile(Path path) throws IOException {
    try (InputStream input = Source.open(path)) {
      return KeyFile.read(input);
    } catch (CalCryptFormatException e) {
      throw Failure.refused(
          path + " is " + e.getMessage(), "a .key file holds a list such as [[[2, 4], [4, 6]]]");
    }
  }

  void exportKey() throws IOException, GeneralSecurityException {
    Path path = Arguments.toPath(arguments.required(Flag.FILE));
    Target target = Target.of(path, arguments, List.of(keystore.path()));
    try (LockStore store = keystore.open()) {
      RotationKey key = store.key(alias);
      if (!key.isExplicit()) {
        throw Failure.trouble(
            "<" + alias + "> is a seeded key, and only an explicit key has a .key file",
            "to copy it to another store, use keytool -importkeystore");
      }
      target.write(KeyFile.toBytes(key), Access.OWNER_ONLY);
    }
    Report.note("Wrote <" + alias + "> to " + path + ", unencrypted.");
  }
}
