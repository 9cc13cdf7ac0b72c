package org.calibrationlock.keystore;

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
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.internal.store.Transactions;
import org.calibrationlock.internal.store.files.AtomicFile;
import org.calibrationlock.internal.store.files.DiskSync;
import org.calibrationlock.internal.store.files.NotSyncedException;
import org.calibrationlock.internal.store.files.WriteLock;
import org.calibrationlock.internal.store.pkcs12.Password;
import org.calibrationlock.internal.store.pkcs12.Pkcs12;
import org.jspecify.annotations.Nullable;

/** A keystore on the disk: read again for each call, and saved whole under the writers' lock. */
final class StoreFile extends Transactions {
  /** A look at the entries. */
  interface View<T> {
    T of(Entries entries) throws LockStoreException;
  }

  /** A change to the entries. */
  interface Change {
    void apply(Entries entries) throws LockStoreException;
  }

  /** The file's bytes and their meaning, kept to spare reading them twice. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or handed out.
  private record Loaded(byte[] file, Pkcs12 store) {}

  private final Path path;
  private final boolean mayCreate;
  private Password password;
  private @Nullable Loaded loaded;
  private boolean readOnce;
  private boolean closed;

  private StoreFile(Path path, char[] password, boolean mayCreate) {
    this.path = path;
    this.password = new Password(password);
    this.mayCreate = mayCreate;
  }

  static StoreFile open(Path path, char[] password, boolean mayCreate)
      throws IOException, LockStoreException {
    StoreFile file = new StoreFile(path, password, mayCreate);
    try {
      file.current();
      return file;
    } catch (Throwable e) {
      file.close();
      throw e;
    }
  }

  synchronized <T> T view(View<T> view) throws IOException, LockStoreException {
    return view.of(new Entries(current()));
  }

  synchronized void save(Change change) throws IOException, LockStoreException {
    requireChangeable();
    WriteLock.hold(
        path,
        () -> {
          Entries entries = new Entries(current());
          change.apply(entries);
          write(entries.store());
        });
  }

  private void requireChangeable() throws IOException {
    requireOpen();
    if (readOnce) {
      throw new FileSystemException(
          path.toString(),
          null,
          "it is a pipe or a device, and only a regular file can be changed");
    }
    AtomicFile.requireWritable(path);
  }

  private void write(Pkcs12 store) throws IOException, LockStoreException {
    byte[] bytes = Entries.attempt(store::toBytes);
    try (AtomicFile saved = AtomicFile.createUnderLock(path)) {
      saved.stream().write(bytes);
      saved.commitSynced(loaded != null);
    }
    loaded = new Loaded(bytes, store);
  }

  synchronized void changePassword(char[] characters) throws IOException, LockStoreException {
    Password spare = new Password(characters);
    try {
      Password fresh = spare;
      save(entries -> entries.changePassword(fresh));
      spare = password;
      password = fresh;
    } catch (NotSyncedException savedAllTheSame) {
      Password fresh = spare;
      spare = password;
      password = fresh;
      throw savedAllTheSame;
    } finally {
      spare.close();
      loaded = readOnce ? loaded : null;
    }
  }

  @Override
  public synchronized <T extends @Nullable Object> T read(Transaction.Work<T> work)
      throws IOException, GeneralSecurityException {
    return work.run(new Entries(current()));
  }

  @Override
  public synchronized <T extends @Nullable Object> T change(Transaction.Work<T> work)
      throws IOException, GeneralSecurityException {
    requireChangeable();
    List<T> result = new ArrayList<>();
    WriteLock.hold(
        path,
        () -> {
          Pkcs12 before = current();
          Entries entries = new Entries(before);
          result.add(work.run(entries));
          if (entries.store() != before) {
            write(entries.store());
          } else if (loaded != null) {
            // The caller may act on what an earlier save wrote, and that save may have failed to
            // sync.
            DiskSync.folderOf(AtomicFile.followLinks(path));
          }
        });
    return result.get(0);
  }

  synchronized void close() {
    closed = true;
    loaded = null;
    password.close();
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the store is closed");
    }
  }

  private Pkcs12 current() throws IOException, LockStoreException {
    requireOpen();
    if (readOnce && loaded != null) {
      return loaded.store();
    }
    byte[] bytes;
    try {
      readOnce = Files.readAttributes(path, BasicFileAttributes.class).isOther();
      bytes = readWithinLimit();
    } catch (NoSuchFileException e) {
      if (!mayCreate) {
        throw e;
      }
      loaded = null;
      return Pkcs12.empty(password);
    }
    if (loaded == null || !Arrays.equals(loaded.file(), bytes)) {
      loaded = new Loaded(bytes, Entries.attempt(() -> Pkcs12.read(bytes, password)));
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
