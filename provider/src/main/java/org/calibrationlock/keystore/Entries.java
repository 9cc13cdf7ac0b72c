package org.calibrationlock.keystore;

import java.security.InvalidKeyException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.internal.store.pkcs12.Password;
import org.calibrationlock.internal.store.pkcs12.Pkcs12;
import org.calibrationlock.internal.store.pkcs12.Pkcs12Exception;
import org.calibrationlock.internal.store.pkcs12.StoredSecret;
import org.calibrationlock.keystore.LockStoreException.Reason;
import org.calibrationlock.keystore.StoreEntry.Kind;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.RotationKey;

/**
 * Keys, peers and exchanges as PKCS12 secret entries, told apart by their object identifiers. All
 * that they hold is inside the encryption, since attributes are in the clear.
 */
final class Entries implements Transaction {
  private static final String EXCHANGE_OID = StoredSecret.OWN_ARC + "3";
  private static final int MAX_ALIAS_LENGTH = 256;
  private static final int FINGERPRINT_BYTES = 32;

  /** A call into the PKCS12 layer. */
  interface Step<T> {
    T run() throws Pkcs12Exception;
  }

  private Pkcs12 store;

  Entries(Pkcs12 store) {
    this.store = store;
  }

  static <T> T attempt(Step<T> step) throws LockStoreException {
    try {
      return step.run();
    } catch (Pkcs12Exception e) {
      throw new LockStoreException(
          e.isWrongPassword() ? Reason.WRONG_PASSWORD : Reason.UNREADABLE,
          String.valueOf(e.getMessage()),
          e);
    }
  }

  /** Returns the store with every change so far, which is the same object if there was none. */
  Pkcs12 store() {
    return store;
  }

  @Override
  public boolean contains(String alias) {
    return store.contains(alias);
  }

  List<StoreEntry> describeAll() throws LockStoreException {
    List<StoreEntry> all = new ArrayList<>();
    attempt(() -> store.prepareSecrets(0));
    for (String alias : store.aliases()) {
      all.add(describe(alias));
    }
    return List.copyOf(all);
  }

  StoreEntry describe(String alias) throws LockStoreException {
    requirePresent(alias);
    String name = alias.toLowerCase(Locale.ENGLISH);
    Instant created = store.created(alias).orElseGet(Instant::now);
    try (StoredSecret secret = secret(alias)) {
      if (isPeer(secret)) {
        return new StoreEntry(name, Kind.PEER, created, Optional.of(asPeer(secret)));
      }
      RotationKey key = asKey(alias, secret);
      try {
        return key.isExplicit()
            ? new StoreEntry(name, Kind.EXPLICIT_KEY, created, Optional.empty())
            : new StoreEntry(name, Kind.SEEDED_KEY, created, Optional.of(Fingerprint.of(key)));
      } finally {
        key.destroy();
      }
    } catch (LockStoreException notOurs) {
      return new StoreEntry(name, Kind.OTHER, created, Optional.empty());
    }
  }

  RotationKey key(String alias) throws LockStoreException {
    try (StoredSecret secret = secret(alias)) {
      return asKey(alias, secret);
    }
  }

  Fingerprint peer(String alias) throws LockStoreException {
    try (StoredSecret secret = secret(alias)) {
      if (!isPeer(secret)) {
        throw wrongKind(alias, "is no trusted peer");
      }
      return asPeer(secret);
    }
  }

  @Override
  public Optional<Fingerprint> findPeer(String alias) throws LockStoreException {
    if (!contains(alias)) {
      return Optional.empty();
    }
    return Optional.of(
        describe(alias)
            .fingerprint()
            .orElseThrow(() -> wrongKind(alias, "is in the keystore, and is no trusted peer")));
  }

  @Override
  public SortedMap<String, byte[]> exchanges() throws LockStoreException {
    SortedMap<String, byte[]> found = new TreeMap<>();
    for (String alias : attempt(() -> store.prepareSecrets(MIN_EXCHANGE_BYTES))) {
      try (StoredSecret secret = secret(alias)) {
        if (secret.algorithm().equals(EXCHANGE_OID)) {
          found.put(alias, secret.value().bytes().clone());
        }
      } catch (LockStoreException notOurs) {
        // Another tool's entry, or one with a password of its own.
      }
    }
    return found;
  }

  void addKey(String alias, RotationKey key) throws LockStoreException {
    requireFree(alias);
    put(alias, KeyMaterial.KEY_OID, key.getEncoded());
  }

  @Override
  public void addPeer(String alias, Fingerprint peer) throws LockStoreException {
    requireFree(alias);
    put(alias, KeyMaterial.PEER_OID, peer.toBytes());
  }

  @Override
  public void putExchange(String alias, byte[] content) throws LockStoreException {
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
    } catch (LockStoreException absentOrNotOurs) {
      return false;
    }
  }

  /** Takes over {@code value}, and wipes it. */
  private void put(String alias, String algorithm, byte[] value) throws LockStoreException {
    try (StoredSecret secret = new StoredSecret(algorithm, new Secret(value))) {
      store = attempt(() -> store.with(alias, secret));
    }
  }

  @Override
  public void delete(String alias) throws LockStoreException {
    requirePresent(alias);
    store = attempt(() -> store.without(alias));
  }

  void rename(String alias, String newAlias) throws LockStoreException {
    requirePresent(alias);
    requireFree(newAlias);
    store = attempt(() -> store.renamed(alias, newAlias));
  }

  void changePassword(Password password) throws LockStoreException {
    store = attempt(() -> store.under(password));
  }

  private StoredSecret secret(String alias) throws LockStoreException {
    requirePresent(alias);
    return attempt(() -> store.secret(alias))
        .orElseThrow(
            () -> wrongKind(alias, "is a certificate or a private key, or another tool's secret"));
  }

  private static RotationKey asKey(String alias, StoredSecret secret) throws LockStoreException {
    if (secret.algorithm().equals(EXCHANGE_OID)) {
      throw wrongKind(alias, "is the record of an exchange, and no key");
    }
    try {
      return secret.algorithm().equals(KeyMaterial.KEY_OID)
          ? RotationKey.decode(secret.value().bytes())
          // Refused by its name alone, so the secret is not copied to where it cannot be wiped.
          : RotationKey.of(new SecretKeySpec(new byte[1], secret.algorithm()));
    } catch (InvalidKeyException e) {
      throw new LockStoreException(
          Reason.WRONG_KIND, "<" + alias + "> is no CalibrationLock key: " + e.getMessage(), e);
    }
  }

  private static boolean isPeer(StoredSecret secret) {
    return secret.algorithm().equals(KeyMaterial.PEER_OID)
        && secret.value().bytes().length == FINGERPRINT_BYTES;
  }

  private static Fingerprint asPeer(StoredSecret secret) {
    return Fingerprint.fromBytes(secret.value().bytes());
  }

  private static LockStoreException wrongKind(String alias, String what) {
    return new LockStoreException(Reason.WRONG_KIND, "<" + alias + "> " + what);
  }

  private void requirePresent(String alias) throws LockStoreException {
    if (!contains(alias)) {
      throw new LockStoreException(
          Reason.NO_SUCH_ALIAS, "the keystore has no alias <" + alias + ">");
    }
  }

  @Override
  public void requireFree(String alias) throws LockStoreException {
    if (alias.isBlank()
        || alias.length() > MAX_ALIAS_LENGTH
        || alias.codePoints().anyMatch(Entries::isUnusable)) {
      throw new LockStoreException(
          Reason.UNUSABLE_ALIAS,
          "an alias must have 1 to "
              + MAX_ALIAS_LENGTH
              + " characters, and no control character or half of a surrogate pair");
    }
    if (contains(alias)) {
      throw new LockStoreException(Reason.ALIAS_EXISTS, "the alias <" + alias + "> already exists");
    }
  }

  /** keytool reads every lone surrogate as the same character, and would merge such aliases. */
  private static boolean isUnusable(int codePoint) {
    return Character.isISOControl(codePoint) || Character.getType(codePoint) == Character.SURROGATE;
  }
}
