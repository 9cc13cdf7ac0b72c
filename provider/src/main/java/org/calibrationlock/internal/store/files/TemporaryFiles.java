package org.calibrationlock.internal.store.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/**
 * Tracks this process's temporary files and folders, so that calock's shutdown hook can delete them
 * on Ctrl-C. The library adds no hook itself, since that would break saves made during an orderly
 * shutdown.
 */
public final class TemporaryFiles {
  /** Changes the file system, and returns a path or a handle on a file. */
  interface Change<T> {
    T run() throws IOException;
  }

  private record Temporary(Path path, Closeable deleter) {}

  private static final Deque<Temporary> EXISTING = new ArrayDeque<>();
  private static boolean abandoned;

  private TemporaryFiles() {}

  /** Creates and records a file in one step, so that {@link #abandon} cannot miss it. */
  static <T> T create(Path file, Change<T> creator) throws IOException {
    return create(file, creator, () -> Files.deleteIfExists(file));
  }

  /** The same for a folder, which takes more to delete. */
  static synchronized <T> T create(Path path, Change<T> creator, Closeable deleter)
      throws IOException {
    T handle = change(creator);
    EXISTING.push(new Temporary(path, deleter));
    return handle;
  }

  /** Runs a change while nothing is being deleted, so that it cannot leave something behind. */
  static synchronized <T> T change(Change<T> change) throws IOException {
    if (abandoned) {
      throw new InterruptedIOException("interrupted");
    }
    return change.run();
  }

  /** Renames a temporary folder and forgets it in one step, so that it is never half deleted. */
  static synchronized void keep(Path path, Change<Path> rename) throws IOException {
    change(rename);
    EXISTING.removeIf(temporary -> temporary.path().equals(path));
  }

  /** Deletes a file, unless {@link #abandon} already has: another process may now use the name. */
  static synchronized void remove(Path path) throws IOException {
    for (Iterator<Temporary> all = EXISTING.iterator(); all.hasNext(); ) {
      Temporary temporary = all.next();
      if (temporary.path().equals(path)) {
        all.remove();
        temporary.deleter().close();
        return;
      }
    }
  }

  /** Deletes them all, and refuses new ones. The newest goes first, so a lock outlasts its save. */
  public static synchronized void abandon() throws IOException {
    abandoned = true;
    while (!EXISTING.isEmpty()) {
      EXISTING.pop().deleter().close();
    }
  }
}
