package org.calibrationlock.calock.exchanges;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;

/** Feeds the reader of an exchange's entry, from its package. */
public final class StoredEntry {
  private StoredEntry() {}

  /** Returns the frozen entries, which are in every state. */
  public static List<byte[]> seeds() throws Exception {
    Path frozen = Path.of(System.getProperty("project.root"), "testdata/frozen/mail");
    List<byte[]> seeds = new ArrayList<>();
    for (String name : List.of("alice.p12", "bob.p12")) {
      try (StoreFile store =
          StoreFile.open(frozen.resolve(name), "pa55 word".toCharArray(), false)) {
        seeds.addAll(store.read(Transaction::exchanges).values());
      }
    }
    return seeds;
  }

  /** Returns whether the input is an entry. One that is can be listed, and has one encoding. */
  public static boolean accepts(byte[] input) {
    Optional<Exchange> read = ExchangeFormat.decode(input);
    if (read.isEmpty()) {
      return false;
    }
    Exchange exchange = read.get();
    byte[] again =
        exchange.isPending()
            ? ExchangeFormat.encode(exchange, ExchangeFormat.seed(input))
            : ExchangeFormat.encode(exchange);
    if (!Arrays.equals(again, input)
        || List.of(exchange.direction(), exchange.describeState(), exchange.age()).contains("")) {
      throw new AssertionError("broken: an entry reads back, and can be listed");
    }
    return true;
  }
}
