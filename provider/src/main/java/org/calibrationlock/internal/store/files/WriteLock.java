package org.calibrationlock.internal.store.files;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Lets one writer at a time change a file, across threads, class loaders, processes and users. It
 * locks a separate lock file, because a save replaces the file itself. The operating system
 * releases the lock if its holder dies.
 */
public final class WriteLock {
  /** What to do while the lock is held. */
  public interface LockedAction<E extends Exception> {
    void run() throws IOException, E;
  }

  /** Windows forbids reading a locked range, so the lock is on a byte past the token. */
  private static final long LOCKED_BYTE = 1024;

  /** How often opening the lock file may be denied before we report it as left behind. */
  private static final int MAX_DENIALS = 150;

  private final Path target;
  private final Path lockFile;
  private int denials;

  private WriteLock(Path target) {
    this.target = target;
    lockFile = StorePaths.lock(target);
  }

  /** Waits for the lock on a file, which need not exist, and runs the action. */
  public static <E extends Exception> void hold(Path file, LockedAction<E> action)
      throws IOException, E {
    WriteLock lock = new WriteLock(AtomicFile.followLinks(file));
    Object monitor = lock.processWideMonitor();
    if (Thread.holdsLock(monitor)) {
      throw new IllegalStateException("this thread holds the lock on " + file + " already");
    }
    synchronized (monitor) {
      while (!lock.tryOnce(action)) {
        RetryDelay.sleep();
      }
    }
  }

  /**
   * Returns a monitor that keeps out the other threads. A file lock cannot: it belongs to the whole
   * process, and closing any channel on the file releases it. The monitor is an interned string, so
   * that copies of this class in other class loaders get the same one.
   */
  private Object processWideMonitor() throws IOException {
    Path folder = target.resolveSibling(".");
    Object identity = Files.readAttributes(folder, BasicFileAttributes.class).fileKey();
    String name = Objects.requireNonNullElse(identity, folder) + " " + target.getFileName();
    return ("calock write lock " + name.toLowerCase(Locale.ROOT)).intern();
  }

  private <E extends Exception> boolean tryOnce(LockedAction<E> action) throws IOException, E {
    if (Thread.currentThread().isInterrupted()) {
      return false;
    }
    FileChannel opened;
    boolean created = true;
    try {
      opened = FileChannel.open(lockFile, CREATE_NEW, WRITE);
      Permissions.copyToLockFile(target, lockFile);
    } catch (FileAlreadyExistsException | AccessDeniedException e) {
      if (e instanceof AccessDeniedException && Files.notExists(lockFile, NOFOLLOW_LINKS)) {
        throw e;
      }
      created = false;
      opened = openExisting();
    }
    if (opened == null) {
      return false;
    }
    try (FileChannel locked = opened) {
      while (!tryLock(locked, created)) {
        RetryDelay.sleep();
      }
      return runIfNotDeleted(locked, action);
    }
  }

  private @Nullable FileChannel openExisting() throws IOException {
    try {
      if (!Files.readAttributes(lockFile, BasicFileAttributes.class, NOFOLLOW_LINKS)
          .isRegularFile()) {
        throw refusal(lockFile + " is in the way of its lock, and is not a regular file");
      }
      return FileChannel.open(lockFile, WRITE, NOFOLLOW_LINKS);
    } catch (NoSuchFileException released) {
      denials = 0;
      return null;
    } catch (AccessDeniedException e) {
      if (++denials < MAX_DENIALS) {
        return null;
      }
      throw refusal(
          "its lock file is another user's; if no one is saving it now, delete " + lockFile);
    }
  }

  /**
   * Never blocks: the system may report a false deadlock when threads of two processes wait for
   * different files.
   */
  private boolean tryLock(FileChannel channel, boolean created) throws IOException {
    try {
      return channel.tryLock(LOCKED_BYTE, 1, false) != null;
    } catch (OverlappingFileLockException heldByAnEarlierRelease) {
      return false;
    } catch (ClosedChannelException interrupted) {
      throw interrupted;
    } catch (IOException | UnsupportedOperationException e) {
      if (created) {
        Files.deleteIfExists(lockFile);
      }
      throw (IOException)
          refusal("its file system has no locks, so two writers could undo each other's work")
              .initCause(e);
    }
  }

  /**
   * A holder deletes the lock file when it is done, so a waiter may end up locking a deleted file.
   * To detect that, this writes a random token to the locked file, and reads it back by name.
   */
  private <E extends Exception> boolean runIfNotDeleted(FileChannel locked, LockedAction<E> action)
      throws IOException, E {
    FileChannel reopened;
    try {
      reopened = FileChannel.open(lockFile, READ, NOFOLLOW_LINKS);
    } catch (NoSuchFileException | AccessDeniedException deletedOrReplaced) {
      return false;
    }
    // Kept open to the end: closing any channel on a file drops the process's lock on it.
    try (reopened) {
      if (!isSameFile(locked, reopened)) {
        return false;
      }
      TemporaryFiles.create(lockFile, () -> locked);
      try {
        action.run();
      } finally {
        release();
      }
      return true;
    }
  }

  private boolean isSameFile(FileChannel locked, FileChannel reopened) throws IOException {
    ByteBuffer token = US_ASCII.encode(UUID.randomUUID().toString());
    try {
      locked.write(token.duplicate(), 0);
    } catch (IOException diskFull) {
      if (locked.isOpen() && isLockedByThisJvm(reopened)) {
        Files.deleteIfExists(lockFile);
      }
      throw diskFull;
    }
    ByteBuffer found = ByteBuffer.allocate(token.remaining());
    reopened.read(found, 0);
    return found.flip().equals(token);
  }

  /** On a full disk no token can be written, so this asks the JVM's own table of locks. */
  private static boolean isLockedByThisJvm(FileChannel reopened) throws IOException {
    try {
      reopened.tryLock(LOCKED_BYTE, 1, true);
      return false;
    } catch (OverlappingFileLockException ours) {
      return true;
    }
  }

  private void release() {
    try {
      TemporaryFiles.remove(lockFile);
    } catch (IOException ownedByAnotherUserInAStickyFolder) {
      // The work is done, and the next writer can use the file as it is.
    }
  }

  private FileSystemException refusal(String reason) {
    return new FileSystemException(target.toString(), null, reason);
  }
}
