package org.calibrationlock.keystore;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.InvalidKeyException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.crypto.SecretKey;
import org.calibrationlock.io.AtomicFile;
import org.calibrationlock.io.WriteLock;
import org.calibrationlock.keystore.LockStoreException.Reason;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.RotationKey;
import org.jspecify.annotations.Nullable;

/**
 * Keys and trusted peers in a PKCS12 file. It needs no installed provider, and threads may share
 * it.
 *
 * <p>Each call sees the file as it is now. Each change is saved at once, atomically and synced,
 * under a lock that other threads and processes using this class respect. A save keeps the file's
 * permissions and its other entries, and follows a symbolic link. An alias, whose letter case does
 * not matter, is never replaced.
 *
 * <p>A new store is its owner's alone. Its MAC, and every entry written here, take 600,000
 * iterations, so each costs a noticeable fraction of a second to read or write.
 */
public final class LockStore implements AutoCloseable {
  private static final int MAX_FILE_BYTES = 16 << 20;
  private static final int MAX_ALIAS_LENGTH = 256;

  /** A change to the store as it is on disk; it returns the store to save. */
  private interface Change {
    Pkcs12 apply(Pkcs12 store) throws LockStoreException;
  }

  /** The file's bytes and their meaning, kept to spare a second check of the MAC. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or handed out.
  private record Loaded(byte[] file, Pkcs12 store) {}

  private final Path file;
  private final boolean mayCreate;
  private char[] password;
  private @Nullable Loaded loaded;
  private boolean closed;

  private LockStore(Path file, char[] password, boolean mayCreate)
      throws IOException, LockStoreException {
    requireUsable(password, mayCreate && !Files.exists(file));
    this.file = file;
    this.password = password.clone();
    this.mayCreate = mayCreate;
    current();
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
  public synchronized List<StoreEntry> entries() throws IOException, LockStoreException {
    Pkcs12 store = current();
    List<StoreEntry> entries = new ArrayList<>();
    for (String alias : store.aliases()) {
      entries.add(Entries.describe(store, alias));
    }
    return List.copyOf(entries);
  }

  /** Returns one entry. */
  public synchronized StoreEntry entry(String alias) throws IOException, LockStoreException {
    return Entries.describe(having(current(), alias), alias.toLowerCase(Locale.ENGLISH));
  }

  /** Returns a key. A peer's fingerprint is public, and is never returned as one. */
  public synchronized RotationKey key(String alias) throws IOException, LockStoreException {
    return Entries.key(having(current(), alias), alias);
  }

  /** Returns the fingerprint of a trusted peer. */
  public synchronized Fingerprint peer(String alias) throws IOException, LockStoreException {
    return Entries.peer(having(current(), alias), alias);
  }

  /**
   * Stores a key under a new alias.
   *
   * @throws InvalidKeyException if it is no CalibrationLock key
   */
  public void addKey(String alias, SecretKey key)
      throws IOException, LockStoreException, InvalidKeyException {
    add(alias, Entries.of(key));
  }

  /** Stores a trusted peer under a new alias. */
  public void addPeer(String alias, Fingerprint peer) throws IOException, LockStoreException {
    add(alias, Entries.of(peer));
  }

  private void add(String alias, KeyStore.Entry entry) throws IOException, LockStoreException {
    save(
        store -> {
          lacking(store, alias).put(alias, entry);
          return store;
        });
  }

  /** Deletes an entry of any kind, for good. */
  public void delete(String alias) throws IOException, LockStoreException {
    save(
        store -> {
          having(store, alias).delete(alias);
          return store;
        });
  }

  /** Gives an entry of any kind a new alias. */
  public void rename(String alias, String newAlias) throws IOException, LockStoreException {
    save(
        store -> {
          lacking(having(store, alias), newAlias).put(newAlias, store.get(alias));
          store.delete(alias);
          return store;
        });
  }

  /**
   * Encrypts every entry anew under another password. If any entry does not open with the old one,
   * nothing changes.
   */
  public synchronized void changePassword(char[] newPassword)
      throws IOException, LockStoreException {
    requireUsable(newPassword, true);
    char[] copy = newPassword.clone();
    save(
        store -> {
          // Saving under a new password would change the MAC alone, and leave the entries behind.
          Pkcs12 fresh = Pkcs12.empty(copy);
          for (String alias : store.aliases()) {
            fresh.put(alias, store.get(alias));
          }
          return fresh;
        });
    Arrays.fill(password, '\0');
    password = copy;
  }

  /**
   * Overwrites this object's copy of the password. Any later call throws {@code
   * IllegalStateException}.
   */
  @Override
  public synchronized void close() {
    closed = true;
    loaded = null;
    Arrays.fill(password, '\0');
  }

  private synchronized void save(Change change) throws IOException, LockStoreException {
    WriteLock.hold(
        file,
        () -> {
          Pkcs12 before = current();
          boolean existed = loaded != null;
          // A change that fails halfway must not be taken for the file.
          loaded = null;
          Pkcs12 after = change.apply(before);
          byte[] bytes = after.toBytes();
          if (bytes.length > MAX_FILE_BYTES) {
            throw tooLarge("would be");
          }
          try (AtomicFile saved = AtomicFile.create(file, AtomicFile.Access.KEEP_OR_OWNER_ONLY)) {
            saved.stream().write(bytes);
            saved.commitSynced(existed);
          }
          loaded = new Loaded(bytes, after);
        });
  }

  private Pkcs12 current() throws IOException, LockStoreException {
    if (closed) {
      throw new IllegalStateException("the store is closed");
    }
    byte[] bytes;
    try (InputStream input = Files.newInputStream(file)) {
      bytes = input.readNBytes(MAX_FILE_BYTES + 1);
    } catch (NoSuchFileException e) {
      if (!mayCreate) {
        throw e;
      }
      loaded = null;
      return Pkcs12.empty(password);
    }
    if (bytes.length > MAX_FILE_BYTES) {
      throw tooLarge("is");
    }
    if (loaded == null || !Arrays.equals(loaded.file(), bytes)) {
      loaded = new Loaded(bytes, Pkcs12.load(bytes, password));
    }
    return loaded.store();
  }

  private static LockStoreException tooLarge(String verb) {
    return new LockStoreException(
        Reason.UNREADABLE, "the keystore " + verb + " over the limit of 16 MiB");
  }

  private static Pkcs12 having(Pkcs12 store, String alias) throws LockStoreException {
    if (!store.contains(alias)) {
      throw new LockStoreException(
          Reason.NO_SUCH_ALIAS, "the keystore has no alias <" + alias + ">");
    }
    return store;
  }

  private static Pkcs12 lacking(Pkcs12 store, String alias) throws LockStoreException {
    if (alias.isBlank()
        || alias.length() > MAX_ALIAS_LENGTH
        || alias.chars().anyMatch(Character::isISOControl)) {
      throw new LockStoreException(
          Reason.UNUSABLE_ALIAS,
          "an alias must have 1 to " + MAX_ALIAS_LENGTH + " characters, and no control character");
    }
    if (store.contains(alias)) {
      throw new LockStoreException(Reason.ALIAS_EXISTS, "the alias <" + alias + "> already exists");
    }
    return store;
  }

  /** Later JDKs take more, but then write a store that JDK 17 cannot open. */
  private static void requireUsable(char[] password, boolean isNew) throws LockStoreException {
    if (isNew && password.length == 0) {
      throw new LockStoreException(Reason.UNUSABLE_PASSWORD, "the password is empty");
    }
    for (char c : password) {
      if (c < ' ' || c > '~') {
        throw new LockStoreException(
            Reason.UNUSABLE_PASSWORD,
            "the password has a tab, a control character or a character outside ASCII, which JDK 17 cannot use in a keystore");
      }
    }
  }
}
