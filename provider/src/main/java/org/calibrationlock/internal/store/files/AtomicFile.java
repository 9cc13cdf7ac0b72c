package org.calibrationlock.internal.store.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.HexFormat;

/**
 * A file that appears whole or not at all. It is written under a temporary name in the target's
 * folder, and renamed by {@link #commit}. Closing it before that deletes it.
 */
public final class AtomicFile implements Closeable {
  /** Who may read the file. */
  public enum Access {
    OWNER_ONLY,
    /**
     * Keeps a replaced file's permissions, and fails if its owner would lose access. A new file is
     * its owner's alone.
     */
    KEEP_OR_OWNER_ONLY,
    /** Keeps a replaced file's permissions. A new file follows the umask. */
    KEEP_OR_DEFAULT
  }

  private static final int MAX_LINKS = 40;
  private static final int MAX_MOVE_ATTEMPTS = 100;

  private final Path target;
  private final Path temporary;
  private final Access access;
  private final FileChannel channel;

  private AtomicFile(Path target, Path temporary, Access access) throws IOException {
    this.target = target;
    this.access = access;
    this.temporary = temporary;
    boolean ownerOnly = access != Access.KEEP_OR_DEFAULT || Files.exists(target);
    channel = TemporaryFiles.create(temporary, () -> Permissions.create(temporary, ownerOnly));
  }

  /** Starts a file. If the path is a symbolic link, the file that it points to is written. */
  public static AtomicFile create(Path path, Access access) throws IOException {
    Path target = resolveRegularFile(path);
    return new AtomicFile(target, target.resolveSibling(randomName()), access);
  }

  /** Starts a file for its owner alone, whose name {@link #commitUnder} will choose. */
  public static AtomicFile createIn(Path folder) throws IOException {
    Path temporary = folder.toRealPath().resolve(randomName());
    return new AtomicFile(temporary, temporary, Access.OWNER_ONLY);
  }

  static String randomName() {
    return ".calock-" + HexFormat.of().toHexDigits(new SecureRandom().nextLong()) + ".tmp";
  }

  /**
   * Starts the next version of a keystore, whose {@link WriteLock} the caller holds. The temporary
   * name is fixed, so that the next save removes a copy that a crash left behind. Such a copy could
   * hold secrets that have since been deleted.
   */
  public static AtomicFile createUnderLock(Path path) throws IOException {
    Path target = resolveRegularFile(path);
    Path temporary = StorePaths.temporary(target);
    try {
      Files.deleteIfExists(temporary);
    } catch (FileSystemException e) {
      throw (IOException)
          new FileSystemException(path.toString(), null, "first delete " + temporary).initCause(e);
    }
    return new AtomicFile(target, temporary, Access.KEEP_OR_OWNER_ONLY);
  }

  /** Refuses a read-only file, which a rename would silently replace. */
  public static void requireWritable(Path path) throws IOException {
    if (Files.exists(path) && Permissions.isReadOnly(path)) {
      throw new FileSystemException(path.toString(), null, "it is read-only");
    }
  }

  private static Path resolveRegularFile(Path path) throws IOException {
    Path target = followLinks(path);
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new FileSystemException(path.toString(), null, "not a regular file");
    }
    return target;
  }

  /** Like {@link Path#toRealPath}, but the file need not exist, even behind a symbolic link. */
  public static Path followLinks(Path path) throws IOException {
    Path current = path.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(current); links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemException(path.toString(), null, "too many levels of symbolic links");
      }
      current = current.resolveSibling(Files.readSymbolicLink(current));
    }
    Path folder = current.getParent();
    return folder == null ? current : folder.toRealPath().resolve(current.getFileName());
  }

  /** Returns an unbuffered stream on the file. Commit it without closing the stream. */
  public OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  /**
   * Gives the file its final name. If it replaces another, it is synced first, so that a power cut
   * cannot lose both.
   *
   * @throws FileAlreadyExistsException if the target exists and may not be replaced
   * @throws NotSyncedException if the file is in place, but its folder could not be synced. The
   *     other ways to commit throw this too
   */
  public void commit(boolean mayReplace) throws IOException {
    moveIntoPlace(mayReplace, mayReplace && Files.exists(target));
  }

  /** Like {@link #commit}, but always syncs, so the file is on the disk when this returns. */
  public void commitSynced(boolean mayReplace) throws IOException {
    moveIntoPlace(mayReplace, true);
  }

  /**
   * Syncs the file, gives it the first of these names that is free and valid on its file system,
   * and returns its path. It never replaces a file or follows a link.
   */
  public Path commitUnder(Iterable<String> names) throws IOException {
    DiskSync.file(channel);
    channel.close();
    IOException lastFailure = new IOException("no name is given");
    for (String name : names) {
      Path destination = temporary.resolveSibling(name);
      try {
        linkIntoPlace(destination);
      } catch (FileSystemException e) {
        lastFailure = e;
        continue;
      }
      removeTemporaryAndSync(destination, true);
      return destination;
    }
    throw lastFailure;
  }

  private void moveIntoPlace(boolean mayReplace, boolean sync) throws IOException {
    if (mayReplace && access != Access.OWNER_ONLY && Files.exists(target)) {
      boolean ownerKeepsAccess = Permissions.copy(target, temporary);
      if (access == Access.KEEP_OR_OWNER_ONLY && !ownerKeepsAccess) {
        throw new FileSystemException(
            target.toString(), null, "it is another user's, who could not read it after a save");
      }
    }
    if (sync) {
      DiskSync.file(channel);
    }
    channel.close();
    if (mayReplace) {
      replaceTarget();
    } else {
      linkIntoPlace(target);
    }
    removeTemporaryAndSync(target, sync);
  }

  private void replaceTarget() throws IOException {
    // Windows denies the move for as long as a reader or a virus scanner has the target open.
    int attemptsLeft = Permissions.isPosix(target) ? 1 : MAX_MOVE_ATTEMPTS;
    while (true) {
      try {
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        return;
      } catch (AtomicMoveNotSupportedException | FileAlreadyExistsException e) {
        throw (IOException)
            new FileSystemException(
                    target.toString(), null, "its file system cannot replace a file in one step")
                .initCause(e);
      } catch (FileSystemException denied) {
        if (--attemptsLeft == 0) {
          throw denied;
        }
        RetryDelay.sleep();
      }
    }
  }

  /** Unlike a rename, a link fails if the name was taken in the meantime. */
  private void linkIntoPlace(Path destination) throws IOException {
    try {
      Files.createLink(destination, temporary);
    } catch (FileAlreadyExistsException e) {
      throw e;
    } catch (FileSystemException | UnsupportedOperationException noHardLinks) {
      Files.move(temporary, destination);
    }
  }

  /** The file has its name by now, so a failure here must say so, and must not remove it. */
  private void removeTemporaryAndSync(Path destination, boolean sync) throws NotSyncedException {
    try {
      TemporaryFiles.remove(temporary);
      if (sync) {
        DiskSync.folderOf(destination);
      }
    } catch (IOException e) {
      throw new NotSyncedException(destination, e);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      TemporaryFiles.remove(temporary);
    }
  }
}
