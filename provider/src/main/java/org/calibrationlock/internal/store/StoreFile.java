package org.calibrationlock.internal.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.calibrationlock.internal.common.BouncyCastle;
import org.calibrationlock.internal.store.StoreException.Problem;
import org.calibrationlock.internal.store.files.AtomicFile;
import org.calibrationlock.internal.store.files.DiskSync;
import org.calibrationlock.internal.store.files.NotSyncedException;
import org.calibrationlock.internal.store.files.WriteLock;
import org.calibrationlock.internal.store.pkcs12.Password;
import org.calibrationlock.internal.store.pkcs12.Pkcs12;
import org.calibrationlock.spec.RotationKey;
import org.jspecify.annotations.Nullable;

/**
 * An open keystore. Each call reads the file again, and each change saves the whole file under the
 * write lock. {@code LockStore} is its exported face, and calock uses it directly.
 */
public final class StoreFile implements AutoCloseable {
  /** The last bytes read or written, with their parsed form, so they are not parsed twice. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or handed out.
  private record LoadedFile(byte[] bytes, Pkcs12 store) {}

  private final Path path;
  private final boolean mayCreate;
  private Password password;
  private @Nullable LoadedFile loaded;
  private boolean isPipeOrDevice;
  private boolean closed;

  private StoreFile(Path path, char[] password, boolean mayCreate) {
    this.path = path;
    this.password = new Password(password);
    this.mayCreate = mayCreate;
  }

  /** Opens a store and checks its password. If it may create, a missing file counts as empty. */
  public static StoreFile open(Path path, char[] password, boolean mayCreate)
      throws IOException, StoreException {
    BouncyCastle.requireRecent();
    requireUsable(password, mayCreate && !Files.exists(path));
    StoreFile file = new StoreFile(path, password, mayCreate);
    try {
      file.load();
      return file;
    } catch (Throwable e) {
      file.close();
      throw e;
    }
  }

  /** Later JDKs accept more characters, but JDK 17 cannot open the stores that they then write. */
  private static void requireUsable(char[] password, boolean isNew) throws StoreException {
    if (isNew && password.length == 0) {
      throw new StoreException(Problem.UNUSABLE_PASSWORD, "the password is empty");
    }
    for (char c : password) {
      if (c < ' ' || c > '~') {
        throw new StoreException(
            Problem.UNUSABLE_PASSWORD,
            "the password has a tab, a control character or a character outside ASCII, which JDK 17 cannot use in a keystore");
      }
    }
  }

  public List<EntryInfo> entries() throws IOException, GeneralSecurityException {
    return read(Transaction::entries);
  }

  public EntryInfo entry(String alias) throws IOException, GeneralSecurityException {
    return read(transaction -> transaction.entry(alias));
  }

  public RotationKey key(String alias) throws IOException, GeneralSecurityException {
    return read(transaction -> transaction.key(alias));
  }

  /** Runs the work on the file as it is now. It takes no lock, and discards any change. */
  public synchronized <T extends @Nullable Object> T read(Transaction.Work<T> work)
      throws IOException, GeneralSecurityException {
    return work.run(new Transaction(load()));
  }

  /**
   * Reads the file, runs the work and saves all of its changes at once, all under the write lock.
   * They are on the disk when this returns. A file that cannot be changed is refused even if the
   * work changes nothing.
   */
  public synchronized <T extends @Nullable Object> T change(Transaction.Work<T> work)
      throws IOException, GeneralSecurityException {
    requireChangeable();
    List<T> result = new ArrayList<>();
    WriteLock.hold(
        path,
        () -> {
          Pkcs12 before = load();
          Transaction transaction = new Transaction(before);
          result.add(work.run(transaction));
          if (transaction.store() != before) {
            save(transaction.store());
          } else if (loaded != null) {
            // The caller may act on what an earlier save wrote, and that save may not have synced.
            DiskSync.folderOf(AtomicFile.followLinks(path));
          }
        });
    return result.get(0);
  }

  /** Like {@link #change}, for work that has no result. */
  public void update(Transaction.Update update) throws IOException, GeneralSecurityException {
    change(
        transaction -> {
          update.apply(transaction);
          return true;
        });
  }

  /** Encrypts the whole store again under a new password. */
  public synchronized void changePassword(char[] characters)
      throws IOException, GeneralSecurityException {
    requireUsable(characters, true);
    requireChangeable();
    Password oldPassword = password;
    Password newPassword = new Password(characters);
    try {
      update(transaction -> transaction.changePassword(newPassword));
      password = newPassword;
    } catch (NotSyncedException savedAllTheSame) {
      password = newPassword;
      throw savedAllTheSame;
    } finally {
      loaded = null;
      (password == newPassword ? oldPassword : newPassword).close();
    }
  }

  /** Wipes the password and the keys derived from it. */
  @Override
  public synchronized void close() {
    closed = true;
    loaded = null;
    password.close();
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the store is closed");
    }
  }

  private void requireChangeable() throws IOException {
    requireOpen();
    if (isPipeOrDevice) {
      throw new FileSystemException(
          path.toString(),
          null,
          "it is a pipe or a device, and only a regular file can be changed");
    }
    AtomicFile.requireWritable(path);
  }

  private void save(Pkcs12 store) throws IOException, StoreException {
    byte[] bytes = StoreException.translate(store::toBytes);
    boolean existed = loaded != null;
    // If the save fails, the file may hold either version, under either password.
    loaded = null;
    try (AtomicFile file = AtomicFile.createUnderLock(path)) {
      file.stream().write(bytes);
      file.commitSynced(existed);
    }
    loaded = new LoadedFile(bytes, store);
  }

  /** Returns the store as it is now. A pipe can be read only once, so its first reading is kept. */
  private Pkcs12 load() throws IOException, StoreException {
    requireOpen();
    if (isPipeOrDevice && loaded != null) {
      return loaded.store();
    }
    byte[] bytes;
    try {
      isPipeOrDevice = Files.readAttributes(path, BasicFileAttributes.class).isOther();
      bytes = readWithinLimit();
    } catch (NoSuchFileException e) {
      if (!mayCreate) {
        throw e;
      }
      loaded = null;
      return Pkcs12.empty(password);
    }
    if (loaded == null || !Arrays.equals(loaded.bytes(), bytes)) {
      loaded = new LoadedFile(bytes, StoreException.translate(() -> Pkcs12.read(bytes, password)));
    }
    return loaded.store();
  }

  /** Stops just past the limit. It never asks for the size, which a pipe does not have. */
  private byte[] readWithinLimit() throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] buffer = new byte[8192];
    try (InputStream input = Files.newInputStream(path)) {
      int count = 0;
      while (count >= 0 && all.size() <= Pkcs12.MAX_BYTES) {
        count = input.read(buffer);
        all.write(buffer, 0, Math.max(count, 0));
      }
    }
    return all.toByteArray();
  }
}
