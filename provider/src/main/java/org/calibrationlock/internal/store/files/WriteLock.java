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
 * Lets one writer at a time, of any thread, class loader, process or user, change a file. The lock
 * is on a second file, because a save replaces the first. The system frees it if its holder dies.
 */
public final class WriteLock {
  /** Work that is done under the lock. */
  public interface Work<E extends Exception> {
    void run() throws IOException, E;
  }

  /** The locked byte lies past the token, which Windows would otherwise not let us read back. */
  private static final long LOCKED_BYTE = 1024;

  /** How often to find the lock file closed to this user, before taking it to be left behind. */
  private static final int MAX_DENIALS = 150;

  private final Path target;
  private final Path lockFile;
  private int denials;

  private WriteLock(Path target) {
    this.target = target;
    lockFile = StorePaths.lock(target);
  }

  /** Waits for the lock on a file, which need not exist, and does the work. */
  public static <E extends Exception> void hold(Path file, Work<E> work) throws IOException, E {
    WriteLock lock = new WriteLock(AtomicFile.followLinks(file));
    Object turn = lock.turnInThisProcess();
    if (Thread.holdsLock(turn)) {
      throw new IllegalStateException("this thread holds the lock on " + file + " already");
    }
    synchronized (turn) {
      while (!lock.attempt(work)) {
        Pause.briefly();
      }
    }
  }

  /**
   * A file lock belongs to the whole process, and closing any channel on the file drops it. So
   * threads take turns first, on an interned string, which every copy of this class shares.
   */
  private Object turnInThisProcess() throws IOException {
    Path folder = target.resolveSibling(".");
    Object identity = Files.readAttributes(folder, BasicFileAttributes.class).fileKey();
    String name = Objects.requireNonNullElse(identity, folder) + " " + target.getFileName();
    return ("calock write lock " + name.toLowerCase(Locale.ROOT)).intern();
  }

  private <E extends Exception> boolean attempt(Work<E> work) throws IOException, E {
    if (Thread.currentThread().isInterrupted()) {
      return false;
    }
    FileChannel opened;
    boolean made = true;
    try {
      opened = FileChannel.open(lockFile, CREATE_NEW, WRITE);
      Permissions.shareLock(target, lockFile);
    } catch (FileAlreadyExistsException | AccessDeniedException e) {
      if (e instanceof AccessDeniedException && Files.notExists(lockFile, NOFOLLOW_LINKS)) {
        throw e;
      }
      made = false;
      opened = openExisting();
    }
    if (opened == null) {
      return false;
    }
    try (FileChannel locked = opened) {
      while (!tryLock(locked, made)) {
        Pause.briefly();
      }
      return runIfStillNamed(locked, work);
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

  /** Polled, since the system takes two processes that wait on different files for a deadlock. */
  private boolean tryLock(FileChannel channel, boolean made) throws IOException {
    try {
      return channel.tryLock(LOCKED_BYTE, 1, false) != null;
    } catch (OverlappingFileLockException heldByAnEarlierRelease) {
      return false;
    } catch (ClosedChannelException interrupted) {
      throw interrupted;
    } catch (IOException | UnsupportedOperationException e) {
      if (made) {
        Files.deleteIfExists(lockFile);
      }
      throw (IOException)
          refusal("its file system has no locks, so two writers could undo each other's work")
              .initCause(e);
    }
  }

  /**
   * A holder deletes the lock file as it leaves, so a waiter may win the lock on a file that has no
   * name any more. It finds out by writing a token there, and looking for it under the name.
   */
  private <E extends Exception> boolean runIfStillNamed(FileChannel locked, Work<E> work)
      throws IOException, E {
    FileChannel named;
    try {
      named = FileChannel.open(lockFile, READ, NOFOLLOW_LINKS);
    } catch (NoSuchFileException | AccessDeniedException deletedOrAnothers) {
      return false;
    }
    // Kept open to the end: closing any channel on a file drops the process's lock on it.
    try (named) {
      if (!isSameFile(locked, named)) {
        return false;
      }
      TemporaryFiles.create(lockFile, () -> locked);
      try {
        work.run();
      } finally {
        release();
      }
      return true;
    }
  }

  private boolean isSameFile(FileChannel locked, FileChannel named) throws IOException {
    ByteBuffer token = US_ASCII.encode(UUID.randomUUID().toString());
    try {
      locked.write(token.duplicate(), 0);
    } catch (IOException diskFull) {
      if (locked.isOpen() && isLockedHere(named)) {
        Files.deleteIfExists(lockFile);
      }
      throw diskFull;
    }
    ByteBuffer found = ByteBuffer.allocate(token.remaining());
    named.read(found, 0);
    return found.flip().equals(token);
  }

  /** With no room for a token, only the JVM's own table of locks can tell that the file is ours. */
  private static boolean isLockedHere(FileChannel named) throws IOException {
    try {
      named.tryLock(LOCKED_BYTE, 1, true);
      return false;
    } catch (OverlappingFileLockException ours) {
      return true;
    }
  }

  private void release() {
    try {
      TemporaryFiles.remove(lockFile);
    } catch (IOException anothersInAStickyFolder) {
      // The work is done, and the next writer can use the file as it is.
    }
  }

  private FileSystemException refusal(String reason) {
    return new FileSystemException(target.toString(), null, reason);
  }
}
