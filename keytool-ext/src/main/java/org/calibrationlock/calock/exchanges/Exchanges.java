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
 * The exchanges in a keystore, for the length of one transaction. They are found by their content,
 * since the user can change an alias. An entry that this release cannot decode is left untouched.
 */
public final class Exchanges {
  /** After this time a finished exchange is deleted, and a pending one causes a warning. */
  private static final Duration MAX_AGE = Duration.ofDays(30);

  private static final int ALIAS_DIGITS = 8;

  private final Transaction entries;
  private final SortedMap<String, Exchange> byAlias = new TreeMap<>();

  public Exchanges(Transaction entries) throws KeyStoreException {
    this.entries = entries;
    entries
        .exchanges()
        .forEach(
            (alias, entry) -> {
              ExchangeFormat.decode(entry).ifPresent(exchange -> byAlias.put(alias, exchange));
              wipe(entry);
            });
  }

  /** Reads the exchanges that a store has now, by alias. */
  public static SortedMap<String, Exchange> in(StoreFile store)
      throws IOException, GeneralSecurityException {
    return store.read(entries -> new Exchanges(entries).byAlias());
  }

  public SortedMap<String, Exchange> byAlias() {
    return Collections.unmodifiableSortedMap(byAlias);
  }

  /** Finds an exchange. keytool can copy an entry, and a finished copy wins over a pending one. */
  public Optional<Exchange> find(Role role, Predicate<ExchangeId> id) {
    return byAlias.values().stream()
        .filter(exchange -> exchange.role() == role && id.test(exchange.id()))
        .min(Comparator.comparing(Exchange::isPending));
  }

  /** Returns whether another exchange waits for the same pass from the same peer. */
  public boolean othersPendingWithSamePeer(Exchange exchange) {
    return byAlias.values().stream()
        .anyMatch(
            other ->
                other.isPending()
                    && !isStaleCopy(other)
                    && other.role() == exchange.role()
                    && other.peer().equals(exchange.peer())
                    && !other.id().equals(exchange.id()));
  }

  /**
   * Returns whether an exchange that was read earlier is still there, and the same apart from its
   * file, which a repeated {@code -answer} may update.
   */
  public boolean isUnchanged(Exchange exchange) {
    return find(exchange.role(), exchange.id()::equals)
        .map(now -> ExchangeFormat.encode(now.with(now.state(), exchange.file())))
        .filter(now -> Arrays.equals(now, ExchangeFormat.encode(exchange)))
        .isPresent();
  }

  /** Returns the key of a pending exchange from {@link #find}. The caller destroys it. */
  public OneTimeKey oneTimeKey(Exchange exchange, SecretKey longTermKey) throws KeyStoreException {
    if (!exchange.isPending()) {
      throw new IllegalArgumentException("a finished exchange has no seed");
    }
    SortedMap<String, byte[]> encoded = entries.exchanges();
    byte[] seed =
        ExchangeFormat.seed(Objects.requireNonNull(encoded.get(aliasesOf(exchange).get(0))));
    try {
      return OneTimeKey.of(longTermKey, seed);
    } finally {
      wipe(seed);
      encoded.values().forEach(Exchanges::wipe);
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

  /** Replaces the pending entry of an exchange, which erases its seed. */
  public void putFinished(Exchange exchange) throws KeyStoreException {
    put(exchange, ExchangeFormat.encode(exchange));
  }

  /** Stores an exchange under one alias, and deletes its copies and all that have expired. */
  private void put(Exchange exchange, byte[] entry) throws KeyStoreException {
    try {
      List<String> old = aliasesOf(exchange);
      String alias = old.isEmpty() ? freeAlias(exchange) : old.get(0);
      entries.putExchange(alias, entry);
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
    delete(aliasesOf(exchange));
  }

  /** Warns of each old pending exchange. It is never deleted, since a file may depend on it. */
  public void warnOfOldSeeds() {
    byAlias.forEach(
        (alias, exchange) -> {
          if (exchange.isPending() && isOld(exchange.started())) {
            Report.warn(
                "the exchange %s (%s) has been unfinished for %s; if it is over, run calock -delete -alias %s"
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
    return exchange.state() instanceof ExchangeState.Finished done && isOld(done.at());
  }

  private static boolean isOld(Instant time) {
    return time.isBefore(Instant.now().minus(MAX_AGE));
  }

  private List<String> aliasesOf(Exchange exchange) {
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
      entries.delete(alias);
      byAlias.remove(alias);
    }
  }

  /** Aliases are not encrypted, so this one reveals only what every pass shows. */
  private String freeAlias(Exchange exchange) {
    String base =
        (exchange.role() == Role.SENDER ? "send-" : "receive-")
            + exchange.id().toString().substring(0, ALIAS_DIGITS);
    String alias = base;
    for (int number = 2; entries.contains(alias); number++) {
      alias = base + "-" + number;
    }
    return alias;
  }

  private static void wipe(byte[] secret) {
    Arrays.fill(secret, (byte) 0);
  }
}
