package org.calibrationlock.keystore;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.util.List;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.store.EntryInfo;
import org.calibrationlock.internal.store.StoreException;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.keystore.LockStoreException.Reason;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.RotationKey;

/**
 * Stores keys, and the fingerprints of people you trust (<em>peers</em>), in a password-protected
 * PKCS12 file that calock and keytool can use too. Prefer it to {@code KeyStore} if several
 * processes share the file, or if a crash must not damage it. It is thread-safe. No installed
 * provider, JDK setting or locale changes what it reads or writes.
 *
 * <pre>{@code
 * try (LockStore store = LockStore.openOrCreate(Path.of("keys.p12"), password)) {
 *   store.addKey("mykey", RotationKey.generate(new SecureRandom())); // Only the first time.
 *   SecretKey key = store.key("mykey");
 * }
 * }</pre>
 *
 * <p><b>Reading.</b> Opening a store is slow on purpose, so keep the keys that you read. Each call
 * reads the file again, except that a pipe is read once and cannot be changed. So any call may
 * throw a {@link LockStoreException} with {@link Reason#WRONG_PASSWORD} or {@link
 * Reason#UNREADABLE}, besides the reasons that it lists. A file with no MAC is refused. Aliases are
 * case-insensitive.
 *
 * <p><b>Writing.</b> An existing entry is never replaced. Each change is saved at once, atomically,
 * and synced to the disk. Other threads, class loaders and processes that use this class wait for
 * it. A save keeps the file's permissions and its other entries, follows a symbolic link, and
 * refuses a read-only file. A change that throws has left the file as it was, with one exception:
 * if only the sync of the folder failed, the change is in the file, and the {@code IOException}
 * says so.
 *
 * <p><b>Strength.</b> Only its owner may read a new store. Its MAC, and every entry that this class
 * writes, use at least 600,000 iterations of key derivation. Those entries share a salt, so an open
 * store derives their key only once.
 */
public final class LockStore implements AutoCloseable {
  /** A call to the internal store. */
  private interface StoreCall<T> {
    T run() throws IOException, GeneralSecurityException;
  }

  private final StoreFile file;

  private LockStore(Path file, char[] password, boolean mayCreate)
      throws IOException, LockStoreException {
    this.file = call(() -> StoreFile.open(file, password, mayCreate));
  }

  /**
   * Opens a store, and checks its password. The store keeps a copy of the password until it is
   * closed.
   *
   * @throws NoSuchFileException if the file does not exist
   * @throws IOException if the file cannot be read
   * @throws LockStoreException if the password is wrong or is not printable ASCII, or the file is
   *     not a usable PKCS12 store
   */
  public static LockStore open(Path file, char[] password) throws IOException, LockStoreException {
    return new LockStore(file, password, false);
  }

  /**
   * Opens a store as {@link #open} does, but a missing file counts as empty. The first change
   * creates it.
   *
   * @throws IOException if the file exists and cannot be read
   * @throws LockStoreException if {@link #open} would throw it, or the password of a new store is
   *     empty
   */
  public static LockStore openOrCreate(Path file, char[] password)
      throws IOException, LockStoreException {
    return new LockStore(file, password, true);
  }

  /**
   * Describes every entry, in the order of their aliases.
   *
   * @throws IOException if the file cannot be read
   * @throws LockStoreException if the file is no longer a store with this password
   * @throws IllegalStateException if this store is closed
   */
  public List<StoreEntry> entries() throws IOException, LockStoreException {
    return call(file::entries).stream().map(LockStore::export).toList();
  }

  /**
   * Describes one entry.
   *
   * @throws IOException if the file cannot be read
   * @throws LockStoreException if no entry has the alias
   * @throws IllegalStateException if this store is closed
   */
  public StoreEntry entry(String alias) throws IOException, LockStoreException {
    return export(call(() -> file.entry(alias)));
  }

  /**
   * Returns a copy of a secret key, which stays usable after the store is closed. A peer's
   * fingerprint is public, and is never returned as a key.
   *
   * @throws IOException if the file cannot be read
   * @throws LockStoreException if no entry has the alias, or the entry is not a CalibrationLock key
   *     or has a password of its own
   * @throws IllegalStateException if this store is closed
   */
  public RotationKey key(String alias) throws IOException, LockStoreException {
    return call(() -> file.key(alias));
  }

  /**
   * Returns the fingerprint of a trusted peer.
   *
   * @throws IOException if the file cannot be read
   * @throws LockStoreException if no entry has the alias, or the entry is not a peer
   * @throws IllegalStateException if this store is closed
   */
  public Fingerprint peer(String alias) throws IOException, LockStoreException {
    return call(() -> file.read(entries -> entries.peer(alias)));
  }

  /**
   * Stores a key under a new alias.
   *
   * @throws IOException if the file cannot be read, locked or saved
   * @throws LockStoreException if the alias is taken, blank or over 256 characters, or has a
   *     control character
   * @throws InvalidKeyException if {@link RotationKey#of} refuses the key, as it does a keyring or
   *     a one-time key
   * @throws IllegalStateException if this store is closed
   */
  public void addKey(String alias, SecretKey key)
      throws IOException, LockStoreException, InvalidKeyException {
    RotationKey copy = RotationKey.of(key);
    try {
      update(entries -> entries.addKey(alias, copy));
    } finally {
      copy.destroy();
    }
  }

  /**
   * Stores the fingerprint of a trusted peer under a new alias.
   *
   * @throws IOException if the file cannot be read, locked or saved
   * @throws LockStoreException if the alias is taken, blank or over 256 characters, or has a
   *     control character
   * @throws IllegalStateException if this store is closed
   */
  public void addPeer(String alias, Fingerprint peer) throws IOException, LockStoreException {
    update(entries -> entries.addPeer(alias, peer));
  }

  /**
   * Deletes an entry of any kind. What a deleted key encrypted is lost, unless the key has a copy
   * elsewhere. Certificates that other entries' chains need stay.
   *
   * @throws IOException if the file cannot be read, locked or saved
   * @throws LockStoreException if no entry has the alias
   * @throws IllegalStateException if this store is closed
   */
  public void delete(String alias) throws IOException, LockStoreException {
    update(entries -> entries.delete(alias));
  }

  /**
   * Gives an entry of any kind a new alias.
   *
   * @throws IOException if the file cannot be read, locked or saved
   * @throws LockStoreException if no entry has the alias, or {@link #addKey} would refuse the new
   *     one
   * @throws IllegalStateException if this store is closed
   */
  public void rename(String alias, String newAlias) throws IOException, LockStoreException {
    update(entries -> entries.rename(alias, newAlias));
  }

  /**
   * Encrypts every entry again under another password, which this object uses from then on. Other
   * tools' entries keep their algorithms and iteration counts, and so does the MAC of a store that
   * has any.
   *
   * @throws IOException if the file cannot be read, locked or saved
   * @throws LockStoreException if the new password is empty or is not printable ASCII, or an entry
   *     does not open with the old one
   * @throws IllegalStateException if this store is closed
   */
  public void changePassword(char[] newPassword) throws IOException, LockStoreException {
    call(
        () -> {
          file.changePassword(newPassword);
          return true;
        });
  }

  /**
   * Overwrites this object's copy of the password, and the keys derived from it. Every other method
   * then throws {@code IllegalStateException}.
   */
  @Override
  public void close() {
    file.close();
  }

  private void update(Transaction.Update update) throws IOException, LockStoreException {
    call(
        () -> {
          file.update(update);
          return true;
        });
  }

  private static StoreEntry export(EntryInfo entry) {
    StoreEntry.Kind kind = StoreEntry.Kind.valueOf(entry.kind().name());
    return new StoreEntry(entry.alias(), kind, entry.created(), entry.fingerprint());
  }

  /** Makes the call, and reports a refusal with the exported exception. */
  private static <T> T call(StoreCall<T> call) throws IOException, LockStoreException {
    try {
      return call.run();
    } catch (GeneralSecurityException e) {
      Reason reason =
          e instanceof StoreException refusal
              ? Reason.valueOf(refusal.problem().name())
              : Reason.UNREADABLE;
      throw new LockStoreException(reason, e);
    }
  }
}
