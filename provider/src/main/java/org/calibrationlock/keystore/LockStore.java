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
 * Stores keys and the fingerprints of trusted peers in a password-protected PKCS12 file, which
 * calock and keytool can use too. It is thread-safe. No installed provider, JDK setting or locale
 * changes what it reads or writes.
 *
 * <p>Each call reads the file again, except that a pipe is read once and cannot be changed. A file
 * with no MAC is refused. Aliases are case-insensitive, and an existing entry is never replaced.
 *
 * <p>Each change is saved at once, atomically, and synced to the disk. Other threads, class loaders
 * and processes that use this class wait for it. A save keeps the file's permissions and its other
 * entries, follows a symbolic link, and refuses a read-only file. A change that throws has left the
 * file as it was, with one exception: if only the sync of the folder failed, the change is in the
 * file, and the {@code IOException} says so.
 *
 * <p>Only its owner may read a new store. Its MAC, and every entry that this class writes, use at
 * least 600,000 iterations of key derivation. Those entries share a salt, so an open store derives
 * their key only once.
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
   * @throws NoSuchFileException if there is none
   */
  public static LockStore open(Path file, char[] password) throws IOException, LockStoreException {
    return new LockStore(file, password, false);
  }

  /** Like {@link #open}, but a missing store counts as empty, and is made by its first change. */
  public static LockStore openOrCreate(Path file, char[] password)
      throws IOException, LockStoreException {
    return new LockStore(file, password, true);
  }

  /** Returns every entry, in the order of their aliases. */
  public List<StoreEntry> entries() throws IOException, LockStoreException {
    return call(file::entries).stream().map(LockStore::export).toList();
  }

  /** Returns one entry. */
  public StoreEntry entry(String alias) throws IOException, LockStoreException {
    return export(call(() -> file.entry(alias)));
  }

  /** Returns a key. A peer's fingerprint is public, and is never returned as one. */
  public RotationKey key(String alias) throws IOException, LockStoreException {
    return call(() -> file.key(alias));
  }

  /** Returns the fingerprint of a trusted peer. */
  public Fingerprint peer(String alias) throws IOException, LockStoreException {
    return call(() -> file.read(entries -> entries.peer(alias)));
  }

  /**
   * Stores a key under a new alias.
   *
   * @throws InvalidKeyException if it is no CalibrationLock key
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

  /** Stores a trusted peer under a new alias. */
  public void addPeer(String alias, Fingerprint peer) throws IOException, LockStoreException {
    update(entries -> entries.addPeer(alias, peer));
  }

  /** Deletes an entry of any kind, for good. Certificates that other entries' chains need stay. */
  public void delete(String alias) throws IOException, LockStoreException {
    update(entries -> entries.delete(alias));
  }

  /** Gives an entry of any kind a new alias. */
  public void rename(String alias, String newAlias) throws IOException, LockStoreException {
    update(entries -> entries.rename(alias, newAlias));
  }

  /**
   * Encrypts every entry anew under another password. If any entry does not open with the old one,
   * nothing changes. Other tools' entries keep their algorithms and iteration counts, and so does
   * the MAC of a store that has any.
   */
  public void changePassword(char[] newPassword) throws IOException, LockStoreException {
    call(
        () -> {
          file.changePassword(newPassword);
          return true;
        });
  }

  /**
   * Overwrites this object's copy of the password, and the keys derived from it. Any later call
   * throws {@code IllegalStateException}.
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
