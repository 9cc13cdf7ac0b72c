package org.calibrationlock.calock.keys;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.store.Entries;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.keystore.LockStore;
import org.calibrationlock.keystore.StoreEntry;
import org.calibrationlock.spec.Fingerprint;

/** {@code -list}: the entries of the keystore. */
public final class ListEntries {
  private ListEntries() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    String alias = keystore.alias();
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
        + Entries.kind(entry)
        + entry.fingerprint().map(known -> ", " + known).orElse("");
  }

  private static List<String> details(StoreEntry entry) {
    return List.of(
        "Alias name: " + entry.alias(),
        "Creation date: " + entry.created().truncatedTo(ChronoUnit.SECONDS),
        "Entry type: " + Entries.kind(entry),
        "Fingerprint (SHA-256): " + entry.fingerprint().map(Fingerprint::toString).orElse("none"),
        "");
  }
}
