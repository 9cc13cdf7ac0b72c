package org.calibrationlock.calock.exchanges;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStoreException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import javax.crypto.SecretKey;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.OneTimeKey;

/**
 * The exchanges in a keystore, within one transaction. They are found by what they hold, since an
 * alias can be changed. An entry that this release cannot read is left as it is.
 */
public final class Exchanges {
  /** How long a finished exchange is kept, and how long a seed may lie without a warning. */
  private static final Duration MONTH = Duration.ofDays(30);

  private static final int ALIAS_DIGITS = 8;

  private final Transaction store;
  private final SortedMap<String, Exchange> byAlias = new TreeMap<>();

  public Exchanges(Transaction store) throws KeyStoreException {
    this.store = store;
    store
        .exchanges()
        .forEach(
            (alias, entry) -> {
              ExchangeFormat.decode(entry).ifPresent(exchange -> byAlias.put(alias, exchange));
              wipe(entry);
            });
  }

  /** Returns those in the store now, by alias. */
  public static SortedMap<String, Exchange> in(StoreFile store)
      throws IOException, GeneralSecurityException {
    return store.read(entries -> new Exchanges(entries).byAlias());
  }

  public SortedMap<String, Exchange> byAlias() {
    return Collections.unmodifiableSortedMap(byAlias);
  }

  /** keytool can copy an entry. If any copy is finished, then so is the exchange. */
  public Optional<Exchange> find(Role role, Predicate<ExchangeId> id) {
    return byAlias.values().stream()
        .filter(exchange -> exchange.role() == role && id.test(exchange.id()))
        .min(Comparator.comparing(Exchange::isPending));
  }

  /** Returns whether an exchange is one of several that wait for a pass from its peer. */
  public boolean hasRivals(Exchange exchange) {
    return byAlias.values().stream()
        .anyMatch(
            other ->
                other.isPending()
                    && !isStaleCopy(other)
                    && other.role() == exchange.role()
                    && other.peer().equals(exchange.peer())
                    && !other.id().equals(exchange.id()));
  }

  /** Returns whether an exchange that was read earlier is still there, and still as it was. */
  public boolean stillHas(Exchange exchange) {
    return find(exchange.role(), exchange.id()::equals)
        .map(now -> ExchangeFormat.encode(now.after(now.step(), exchange.file())))
        .filter(now -> Arrays.equals(now, ExchangeFormat.encode(exchange)))
        .isPresent();
  }

  /** Returns the key of a pending exchange that {@link #find} gave. The caller destroys it. */
  public OneTimeKey oneTimeKey(Exchange exchange, SecretKey lasting) throws KeyStoreException {
    if (!exchange.isPending()) {
      throw new IllegalArgumentException("a finished exchange has no seed");
    }
    SortedMap<String, byte[]> entries = store.exchanges();
    byte[] seed =
        ExchangeFormat.seed(Objects.requireNonNull(entries.get(aliases(exchange).get(0))));
    try {
      return OneTimeKey.of(lasting, seed);
    } finally {
      wipe(seed);
      entries.values().forEach(Exchanges::wipe);
    }
  }

  public void putPending(Exchange exchange, OneTimeKey key) throws KeyStoreException {
    byte[] seed = key.seed();
    try {
      put(exchange, ExchangeFormat.encode(exchange, seed));
    } finally {
      wipe(seed);
    }
  }

  /** Puts a finished exchange in the place of its pending entry, and so erases the seed. */
  public void putFinished(Exchange exchange) throws KeyStoreException {
    put(exchange, ExchangeFormat.encode(exchange));
  }

  private void put(Exchange exchange, byte[] entry) throws KeyStoreException {
    try {
      List<String> old = aliases(exchange);
      String alias = old.isEmpty() ? freeAlias(exchange) : old.get(0);
      store.putExchange(alias, entry);
      byAlias.put(alias, exchange);
      delete(old.stream().skip(1).toList());
      // Stale copies go first: without its finished record, one would count as pending again.
      delete(aliasesWhere(this::isStaleCopy));
      delete(aliasesWhere(Exchanges::hasExpired));
    } finally {
      wipe(entry);
    }
  }

  public void remove(Exchange exchange) throws KeyStoreException {
    delete(aliases(exchange));
  }

  /** Names each seed that has lain for over a month. None is ever dropped: a file may need it. */
  public void warnOfOldSeeds() {
    byAlias.forEach(
        (alias, exchange) -> {
          if (exchange.isPending() && isOld(exchange.started())) {
            Report.warn(
                "the exchange %s (%s) has held its seed for %s; if it is over, run calock -delete -alias %s"
                    .formatted(
                        exchange.direction(),
                        exchange.file(),
                        exchange.age(),
                        Report.shellWord(alias, "ALIAS")));
          }
        });
  }

  /** Returns whether this is a pending copy of an exchange that has finished. */
  private boolean isStaleCopy(Exchange exchange) {
    return exchange.isPending()
        && !find(exchange.role(), exchange.id()::equals).orElseThrow().isPending();
  }

  private static boolean hasExpired(Exchange exchange) {
    return exchange.step() instanceof ExchangeState.Last last && isOld(last.at());
  }

  private static boolean isOld(Instant time) {
    return time.isBefore(Instant.now().minus(MONTH));
  }

  private List<String> aliases(Exchange exchange) {
    return aliasesWhere(
        other -> other.role() == exchange.role() && other.id().equals(exchange.id()));
  }

  private List<String> aliasesWhere(Predicate<Exchange> test) {
    return byAlias.entrySet().stream()
        .filter(entry -> test.test(entry.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private void delete(List<String> aliases) throws KeyStoreException {
    for (String alias : aliases) {
      store.delete(alias);
      byAlias.remove(alias);
    }
  }

  /** An alias is in the clear, so it says nothing that the passes do not. */
  private String freeAlias(Exchange exchange) {
    String stem =
        (exchange.role() == Role.SENDER ? "send-" : "receive-")
            + exchange.id().toString().substring(0, ALIAS_DIGITS);
    String alias = stem;
    for (int number = 2; store.contains(alias); number++) {
      alias = stem + "-" + number;
    }
    return alias;
  }

  private static void wipe(byte[] secret) {
    Arrays.fill(secret, (byte) 0);
  }
}
