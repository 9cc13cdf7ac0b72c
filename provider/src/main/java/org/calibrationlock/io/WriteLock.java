package org.calibrationlock.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Lets one writer at a time, of any process, change a file. The lock is on a second file, because a
 * save replaces the first. The system frees it if its holder dies.
 */
public final class WriteLock {
  /** Work that is done under the lock. */
  public interface Work<E extends Exception> {
    void run() throws IOException, E;
  }

  /** A file lock belongs to the whole process, so threads need one of their own. */
  private static final ReentrantLock THREADS = new ReentrantLock();

  /** The locked byte lies past the token, which Windows would otherwise not let us read back. */
  private static final long LOCKED_BYTE = 1024;

  private WriteLock() {}

  /** Waits for the lock on a file, which need not exist, and does the work. */
  public static <E extends Exception> void hold(Path file, Work<E> work) throws IOException, E {
    Path target = AtomicFile.followLinks(file);
    Path lockFile = target.resolveSibling("." + target.getFileName() + ".lock");
    THREADS.lock();
    try {
      boolean done = false;
      while (!done) {
        done = attempt(lockFile, work);
      }
    } finally {
      THREADS.unlock();
    }
  }

  /**
   * A holder deletes the lock file as it leaves, so a waiter may win the lock on a file that has no
   * name any more. It finds out by writing a token there, and looking for it under the name.
   */
  private static <E extends Exception> boolean attempt(Path lockFile, Work<E> work)
      throws IOException, E {
    try (FileChannel locked = FileChannel.open(lockFile, CREATE, WRITE, NOFOLLOW_LINKS)) {
      locked.lock(LOCKED_BYTE, 1, false);
      ByteBuffer token = US_ASCII.encode(UUID.randomUUID().toString());
      FileChannel named;
      try {
        named = FileChannel.open(lockFile, READ, NOFOLLOW_LINKS);
      } catch (NoSuchFileException deleted) {
        return false;
      }
      // Kept open to the end: closing any channel on a file drops the process's lock on it.
      try (named) {
        locked.write(token.duplicate(), 0);
        ByteBuffer found = ByteBuffer.allocate(token.remaining());
        named.read(found, 0);
        if (!found.flip().equals(token)) {
          return false;
        }
        TemporaryFiles.create(lockFile, () -> locked);
        try {
          work.run();
        } finally {
          TemporaryFiles.remove(lockFile);
        }
        return true;
      }
    }
  }
}
