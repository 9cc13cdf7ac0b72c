package org.calibrationlock.calock.keys;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStoreException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.exchanges.Exchange;
import org.calibrationlock.calock.exchanges.Exchanges;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;

/** {@code -delete}: removes an entry, or cancels the exchange that has that alias or id. */
public final class Delete {
  private Delete() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    // There is no default alias here, or forgetting the option would delete the main key.
    String name = arguments.required(Flag.ALIAS);
    try (StoreFile store = keystore.open()) {
      keystore.transact(store, entries -> delete(name, entries)).forEach(Report::note);
    }
  }

  /** Returns the lines to show the user. */
  private static List<String> delete(String name, Transaction entries) throws KeyStoreException {
    Exchanges exchanges = new Exchanges(entries);
    String alias = name.toLowerCase(Locale.ENGLISH);
    List<Exchange> matches =
        entries.contains(alias)
            ? Stream.ofNullable(exchanges.byAlias().get(alias)).toList()
            : exchanges.byAlias().values().stream()
                .filter(exchange -> exchange.id().toString().equals(alias))
                .toList();
    if (matches.isEmpty()) {
      entries.delete(name);
      return List.of("Deleted <" + name + ">.");
    }
    List<String> report = new ArrayList<>();
    for (Exchange exchange : matches) {
      exchanges.remove(exchange);
      String description = "exchange " + exchange.direction() + " (" + exchange.file() + ")";
      report.add(
          exchange.isPending()
              ? "Cancelled the " + description + ", and erased its one-time secret."
              : "Deleted the record of the finished " + description + ".");
    }
    return report;
  }
}
