package org.calibrationlock.calock.keys;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.exchanges.Exchange;
import org.calibrationlock.calock.exchanges.Exchanges;
import org.calibrationlock.calock.store.EntryText;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.EntryInfo;
import org.calibrationlock.internal.store.EntryKind;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.Fingerprint;

/** {@code -list}: the entries of the keystore. */
public final class ListEntries {
  private ListEntries() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    String alias = keystore.alias();
    List<String> lines = new ArrayList<>();
    try (StoreFile store = keystore.open()) {
      List<EntryInfo> entries =
          arguments.has(Flag.ALIAS) ? List.of(store.entry(alias)) : store.entries();
      if (entries.isEmpty()) {
        Report.note("The keystore is empty.");
      }
      // An exchange has the kind OTHER. Without one, there is no need to decrypt more entries.
      Map<String, Exchange> exchanges =
          entries.stream().anyMatch(entry -> entry.kind() == EntryKind.OTHER)
              ? Exchanges.in(store)
              : Map.of();
      boolean verbose = arguments.has(Flag.VERBOSE);
      for (EntryInfo entry : entries) {
        Exchange exchange = exchanges.get(entry.alias());
        if (exchange == null) {
          lines.addAll(verbose ? details(entry) : List.of(summary(entry)));
        } else {
          lines.addAll(verbose ? details(entry, exchange) : List.of(summary(entry, exchange)));
        }
      }
    }
    Report.output(lines);
  }

  private static String summary(EntryInfo entry) {
    return entry.alias()
        + ", "
        + EntryText.kind(entry)
        + entry.fingerprint().map(known -> ", " + known).orElse("");
  }

  private static String summary(EntryInfo entry, Exchange exchange) {
    return "%s, exchange %s, %s, %s, %s old%s"
        .formatted(
            entry.alias(),
            exchange.direction(),
            exchange.describeState(),
            exchange.file(),
            exchange.age(),
            exchange.code().map(code -> ", code " + code).orElse(""));
  }

  private static List<String> details(EntryInfo entry, Exchange exchange) {
    return List.of(
        "Alias name: " + entry.alias(),
        "Creation date: " + exchange.started(),
        "Entry type: exchange " + exchange.direction(),
        "State: " + exchange.describeState(),
        "Exchange id: " + exchange.id(),
        "File: " + exchange.file(),
        "Age: " + exchange.age(),
        "Code: " + exchange.code().map(Object::toString).orElse("none yet"),
        "");
  }

  private static List<String> details(EntryInfo entry) {
    return List.of(
        "Alias name: " + entry.alias(),
        "Creation date: " + entry.created().truncatedTo(ChronoUnit.SECONDS),
        "Entry type: " + EntryText.kind(entry),
        "Fingerprint (SHA-256): " + entry.fingerprint().map(Fingerprint::toString).orElse("none"),
        "");
  }
}
