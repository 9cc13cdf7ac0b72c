package org.calibrationlock.internal.store;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStoreException;
import java.util.Optional;
import java.util.SortedMap;
import org.calibrationlock.spec.Fingerprint;
import org.jspecify.annotations.Nullable;

/**
 * A keystore as it is at one moment, with the changes made since. {@link Transactions} starts one.
 * A refusal is a {@code LockStoreException}.
 */
public interface Transaction {
  /**
   * The least that an exchange holds. That tells it from a key or a peer without opening those,
   * each of which may cost a derivation.
   */
  int MIN_EXCHANGE_BYTES = 128;

  /** What is done in a transaction. If it throws, nothing is saved. */
  interface Work<T extends @Nullable Object> {
    /** Does the work, and keeps no reference to the transaction. */
    T run(Transaction transaction) throws IOException, GeneralSecurityException;
  }

  /** Returns whether an entry of any kind has the alias. */
  boolean contains(String alias);

  /** Returns the fingerprint of the peer or key with this alias, or nothing if it is free. */
  Optional<Fingerprint> findPeer(String alias) throws KeyStoreException;

  /** Refuses an alias that a new entry could not have. */
  void requireFree(String alias) throws KeyStoreException;

  /** Stores a peer under a new alias. */
  void addPeer(String alias, Fingerprint peer) throws KeyStoreException;

  /** Returns what each exchange entry holds, by alias. The caller wipes the bytes. */
  SortedMap<String, byte[]> exchanges() throws KeyStoreException;

  /** Stores an exchange under a new alias, or in place of the exchange that has it. */
  void putExchange(String alias, byte[] content) throws KeyStoreException;

  /** Deletes an entry of any kind. */
  void delete(String alias) throws KeyStoreException;
}
