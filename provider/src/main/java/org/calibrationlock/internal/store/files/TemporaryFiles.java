package org.calibrationlock.internal.store.files;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Tracks this process's temporary files, so that calock's shutdown hook can delete them on Ctrl-C.
 * The library adds no hook itself, since that would break saves made during an orderly shutdown.
 */
public final class TemporaryFiles {
  /** Creates a file, and returns a handle on it. */
  interface FileCreator<T> {
    T create() throws IOException;
  }

  private static final Deque<Path> EXISTING = new ArrayDeque<>();
  private static boolean abandoned;

  private TemporaryFiles() {}

  /** Creates and records a file in one step, so that {@link #abandon} cannot miss it. */
  static synchronized <T> T create(Path file, FileCreator<T> creator) throws IOException {
    if (abandoned) {
      throw new InterruptedIOException("interrupted");
    }
    T handle = creator.create();
    EXISTING.push(file);
    return handle;
  }

  /** Deletes a file, unless {@link #abandon} already has: another process may now use the name. */
  static synchronized void remove(Path file) throws IOException {
    if (EXISTING.remove(file)) {
      Files.deleteIfExists(file);
    }
  }

  /** Deletes them all, and refuses new ones. The newest goes first, so a lock outlasts its save. */
  public static synchronized void abandon() throws IOException {
    abandoned = true;
    while (!EXISTING.isEmpty()) {
      Files.deleteIfExists(EXISTING.pop());
    }
  }
}
