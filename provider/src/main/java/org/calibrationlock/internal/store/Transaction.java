package org.calibrationlock.internal.store;

import static org.calibrationlock.internal.store.StoreException.translate;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.internal.store.StoreException.Problem;
import org.calibrationlock.internal.store.pkcs12.Password;
import org.calibrationlock.internal.store.pkcs12.Pkcs12;
import org.calibrationlock.internal.store.pkcs12.StoredSecret;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.RotationKey;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a keystore as they were at one moment, with the changes made since. {@link
 * StoreFile} starts a transaction, and saves it.
 *
 * <p>Keys, peers and exchanges are PKCS12 secret entries, told apart by their object identifiers.
 * All that they hold is encrypted, because PKCS12 attributes are in the clear.
 */
public final class Transaction {
  /**
   * The smallest size of an exchange's entry. Smaller entries need not be decrypted in a search for
   * exchanges, which saves up to one key derivation each.
   */
  public static final int MIN_EXCHANGE_BYTES = 128;

  private static final String KEY_OID = StoredSecret.OID_PREFIX + "1";
  private static final String PEER_OID = StoredSecret.OID_PREFIX + "2";
  private static final String EXCHANGE_OID = StoredSecret.OID_PREFIX + "3";
  private static final int MAX_ALIAS_LENGTH = 256;
  private static final int FINGERPRINT_BYTES = 32;

  /** Work in a transaction, to which it must keep no reference. If it throws, nothing is saved. */
  public interface Work<T extends @Nullable Object> {
    T run(Transaction transaction) throws IOException, GeneralSecurityException;
  }

  /** {@link Work} that has no result. */
  public interface Update {
    void apply(Transaction transaction) throws IOException, GeneralSecurityException;
  }

  private Pkcs12 store;

  Transaction(Pkcs12 store) {
    this.store = store;
  }

  /** Returns the store with every change so far, which is the same object if there was none. */
  Pkcs12 store() {
    return store;
  }

  /** Returns whether an entry of any kind has the alias. */
  public boolean contains(String alias) {
    return store.contains(alias);
  }

  public List<EntryInfo> entries() throws StoreException {
    List<EntryInfo> all = new ArrayList<>();
    translate(() -> store.deriveKeysOfSecrets(0));
    for (String alias : store.aliases()) {
      all.add(entry(alias));
    }
    return List.copyOf(all);
  }

  public EntryInfo entry(String alias) throws StoreException {
    requirePresent(alias);
    String name = alias.toLowerCase(Locale.ENGLISH);
    Instant created = store.created(alias).orElseGet(Instant::now);
    try (StoredSecret secret = secret(alias)) {
      if (isPeer(secret)) {
        return new EntryInfo(name, EntryKind.PEER, created, Optional.of(asPeer(secret)));
      }
      RotationKey key = asKey(alias, secret);
      try {
        return key.isExplicit()
            ? new EntryInfo(name, EntryKind.EXPLICIT_KEY, created, Optional.empty())
            : new EntryInfo(name, EntryKind.SEEDED_KEY, created, Optional.of(Fingerprint.of(key)));
      } finally {
        key.destroy();
      }
    } catch (StoreException notOurs) {
      return new EntryInfo(name, EntryKind.OTHER, created, Optional.empty());
    }
  }

  /** Returns a copy of a key, which the caller destroys. */
  public RotationKey key(String alias) throws StoreException {
    try (StoredSecret secret = secret(alias)) {
      return asKey(alias, secret);
    }
  }

  public Fingerprint peer(String alias) throws StoreException {
    try (StoredSecret secret = secret(alias)) {
      if (!isPeer(secret)) {
        throw wrongKind(alias, "is no trusted peer");
      }
      return asPeer(secret);
    }
  }

  /** Returns the fingerprint of the peer or key with this alias, or nothing if it is free. */
  public Optional<Fingerprint> findFingerprint(String alias) throws StoreException {
    Optional<Fingerprint> found = contains(alias) ? entry(alias).fingerprint() : Optional.empty();
    if (found.isEmpty() && contains(alias)) {
      throw wrongKind(alias, "is in the keystore, and is no trusted peer");
    }
    return found;
  }

  /** Returns what each exchange entry holds, by alias. The caller wipes the bytes. */
  public SortedMap<String, byte[]> exchanges() throws StoreException {
    SortedMap<String, byte[]> found = new TreeMap<>();
    for (String alias : translate(() -> store.deriveKeysOfSecrets(MIN_EXCHANGE_BYTES))) {
      try (StoredSecret secret = secret(alias)) {
        if (secret.algorithm().equals(EXCHANGE_OID)) {
          found.put(alias, secret.value().bytes().clone());
        }
      } catch (StoreException notOurs) {
        // Another tool's entry, or one with a password of its own.
      }
    }
    return found;
  }

  public void addKey(String alias, RotationKey key) throws StoreException {
    requireFree(alias);
    put(alias, KEY_OID, key.getEncoded());
  }

  public void addPeer(String alias, Fingerprint peer) throws StoreException {
    requireFree(alias);
    put(alias, PEER_OID, peer.toBytes());
  }

  /** Stores an exchange under a new alias, or in place of the exchange that has it. */
  public void putExchange(String alias, byte[] content) throws StoreException {
    if (content.length < MIN_EXCHANGE_BYTES) {
      throw new IllegalArgumentException(
          "an exchange has at least " + MIN_EXCHANGE_BYTES + " bytes");
    }
    if (!holdsExchange(alias)) {
      requireFree(alias);
    }
    put(alias, EXCHANGE_OID, content.clone());
  }

  private boolean holdsExchange(String alias) {
    try (StoredSecret secret = secret(alias)) {
      return secret.algorithm().equals(EXCHANGE_OID);
    } catch (StoreException absentOrNotOurs) {
      return false;
    }
  }

  /** Wipes {@code value} once it is stored. */
  private void put(String alias, String algorithm, byte[] value) throws StoreException {
    try (StoredSecret secret = new StoredSecret(algorithm, new Secret(value))) {
      store = translate(() -> store.withSecret(alias, secret));
    }
  }

  public void delete(String alias) throws StoreException {
    requirePresent(alias);
    store = translate(() -> store.withoutEntry(alias));
  }

  public void rename(String alias, String newAlias) throws StoreException {
    requirePresent(alias);
    requireFree(newAlias);
    store = translate(() -> store.withAliasChanged(alias, newAlias));
  }

  void changePassword(Password password) throws StoreException {
    store = translate(() -> store.withPassword(password));
  }

  private StoredSecret secret(String alias) throws StoreException {
    requirePresent(alias);
    return translate(() -> store.secret(alias))
        .orElseThrow(
            () -> wrongKind(alias, "is a certificate or a private key, or another tool's secret"));
  }

  private static RotationKey asKey(String alias, StoredSecret secret) throws StoreException {
    if (secret.algorithm().equals(EXCHANGE_OID)) {
      throw wrongKind(alias, "is the record of an exchange, and no key");
    }
    try {
      return secret.algorithm().equals(KEY_OID)
          ? RotationKey.decode(secret.value().bytes())
          // Always throws, to get the usual message. The dummy byte keeps the real secret out of a
          // SecretKeySpec, which cannot be wiped.
          : RotationKey.of(new SecretKeySpec(new byte[1], secret.algorithm()));
    } catch (InvalidKeyException e) {
      throw wrongKind(alias, "is no CalibrationLock key: " + e.getMessage());
    }
  }

  private static boolean isPeer(StoredSecret secret) {
    return secret.algorithm().equals(PEER_OID)
        && secret.value().bytes().length == FINGERPRINT_BYTES;
  }

  private static Fingerprint asPeer(StoredSecret secret) {
    return Fingerprint.fromBytes(secret.value().bytes());
  }

  private static StoreException wrongKind(String alias, String what) {
    return new StoreException(Problem.WRONG_KIND, "<" + alias + "> " + what);
  }

  private void requirePresent(String alias) throws StoreException {
    if (!contains(alias)) {
      throw new StoreException(Problem.NO_SUCH_ALIAS, "the keystore has no alias <" + alias + ">");
    }
  }

  /** Refuses an alias that a new entry could not have. */
  public void requireFree(String alias) throws StoreException {
    if (alias.isBlank()
        || alias.length() > MAX_ALIAS_LENGTH
        || alias.codePoints().anyMatch(Transaction::isForbiddenInAlias)) {
      throw new StoreException(
          Problem.UNUSABLE_ALIAS,
          "an alias must have 1 to "
              + MAX_ALIAS_LENGTH
              + " characters, and no control character or half of a surrogate pair");
    }
    if (contains(alias)) {
      throw new StoreException(Problem.ALIAS_EXISTS, "the alias <" + alias + "> already exists");
    }
  }

  /** keytool reads every lone surrogate as the same character, and would merge such aliases. */
  private static boolean isForbiddenInAlias(int codePoint) {
    return Character.isISOControl(codePoint) || Character.getType(codePoint) == Character.SURROGATE;
  }
}
