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
 * A file that is written under a temporary name beside its target, and takes the target's name only
 * on {@link #commit}. Closing it before that leaves no trace.
 */
public final class AtomicFile implements Closeable {
  /** Who may read the file. */
  public enum Access {
    OWNER_ONLY,
    /** Like the file that it replaces; a new file is its owner's alone. */
    KEEP_OR_OWNER_ONLY,
    /** Like the file that it replaces; a new file follows the umask. */
    KEEP_OR_DEFAULT
  }

  private static final int MAX_LINKS = 40;
  private static final int MAX_MOVES = 100;

  private final Path target;
  private final Path temporary;
  private final Access access;
  private final boolean guarded;
  private final FileChannel channel;

  private AtomicFile(Path target, String temporaryName, Access access, boolean guarded)
      throws IOException {
    this.target = target;
    this.access = access;
    this.guarded = guarded;
    temporary = target.resolveSibling(temporaryName);
    boolean ownerOnly = access != Access.KEEP_OR_DEFAULT || Files.exists(target);
    channel = TemporaryFiles.create(temporary, () -> Permissions.create(temporary, ownerOnly));
  }

  /** Starts a file. A symbolic link is followed, and so stays a link. */
  public static AtomicFile create(Path path, Access access) throws IOException {
    return new AtomicFile(regularTarget(path), randomName(), access, false);
  }

  /** Starts a file for its owner alone, whose name {@link #commitUnder} will choose. */
  public static AtomicFile createIn(Path folder) throws IOException {
    String name = randomName();
    return new AtomicFile(folder.toRealPath().resolve(name), name, Access.OWNER_ONLY, false);
  }

  private static String randomName() {
    return ".calock-" + HexFormat.of().toHexDigits(new SecureRandom().nextLong()) + ".tmp";
  }

  /**
   * Starts the next version of a file whose {@link WriteLock} is held, with the access of {@link
   * Access#KEEP_OR_OWNER_ONLY}. It refuses a file that its owner would lose. The temporary name is
   * always the same, so a copy that a crash left, with secrets that have since been deleted, goes
   * at the next save.
   */
  public static AtomicFile createUnderLock(Path path) throws IOException {
    Path target = regularTarget(path);
    Path temporary = StorePaths.temporary(target);
    try {
      Files.deleteIfExists(temporary);
    } catch (FileSystemException e) {
      throw (IOException)
          new FileSystemException(path.toString(), null, "first delete " + temporary).initCause(e);
    }
    return new AtomicFile(
        target, String.valueOf(temporary.getFileName()), Access.KEEP_OR_OWNER_ONLY, true);
  }

  /** Refuses a read-only file, which a rename would replace without a word. */
  public static void requireWritable(Path path) throws IOException {
    if (Files.exists(path) && Permissions.isReadOnly(path)) {
      throw new FileSystemException(path.toString(), null, "it is read-only");
    }
  }

  private static Path regularTarget(Path path) throws IOException {
    Path target = followLinks(path);
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new FileSystemException(path.toString(), null, "not a regular file");
    }
    return target;
  }

  /** Returns the one real path of a file, even if it is named by a link and does not exist yet. */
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
   * Gives the file its name. If it replaces another, it is synced first, so that a power cut cannot
   * lose both.
   *
   * @throws FileAlreadyExistsException if the target exists and may not be replaced
   * @throws NotSyncedException if the file has its name, and only the last step failed. This holds
   *     for every way to commit
   */
  public void commit(boolean mayReplace) throws IOException {
    publish(mayReplace, mayReplace && Files.exists(target));
  }

  /** Like {@link #commit}, but a new file too is on the disk when this returns. */
  public void commitSynced(boolean mayReplace) throws IOException {
    publish(mayReplace, true);
  }

  /**
   * Syncs the file, and gives it the first of these names that is free and that its file system
   * takes. It replaces nothing, follows no link, and returns the file's path.
   */
  public Path commitUnder(Iterable<String> names) throws IOException {
    DiskSync.file(channel);
    channel.close();
    IOException refused = new IOException("no name is given");
    for (String name : names) {
      Path place = temporary.resolveSibling(name);
      try {
        linkIntoPlace(place);
      } catch (FileSystemException e) {
        refused = e;
        continue;
      }
      finish(place, true);
      return place;
    }
    throw refused;
  }

  private void publish(boolean mayReplace, boolean sync) throws IOException {
    if (mayReplace && access != Access.OWNER_ONLY && Files.exists(target)) {
      boolean ownerKeepsAccess = Permissions.copy(target, temporary);
      if (guarded && !ownerKeepsAccess) {
        throw new FileSystemException(
            target.toString(), null, "it is another user's, who could not read it after a save");
      }
    }
    if (sync) {
      DiskSync.file(channel);
    }
    channel.close();
    if (mayReplace) {
      replace();
    } else {
      linkIntoPlace(target);
    }
    finish(target, sync);
  }

  private void replace() throws IOException {
    // Windows denies the move for as long as a reader or a virus scanner has the target open.
    int attemptsLeft = Permissions.isPosix(target) ? 1 : MAX_MOVES;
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
        Pause.briefly();
      }
    }
  }

  /** Unlike a rename, a link fails if the name was taken in the meantime. */
  private void linkIntoPlace(Path place) throws IOException {
    try {
      Files.createLink(place, temporary);
    } catch (FileAlreadyExistsException e) {
      throw e;
    } catch (FileSystemException | UnsupportedOperationException noHardLinks) {
      Files.move(temporary, place);
    }
  }

  /** The file has its name by now, so a failure here must say so, and must not remove it. */
  private void finish(Path place, boolean sync) throws NotSyncedException {
    try {
      TemporaryFiles.remove(temporary);
      if (sync) {
        DiskSync.folderOf(place);
      }
    } catch (IOException e) {
      throw new NotSyncedException(place, e);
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
