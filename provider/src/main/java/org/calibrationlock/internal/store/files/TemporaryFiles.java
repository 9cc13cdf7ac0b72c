package org.calibrationlock.internal.store.files;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The temporary files that this process has made and not yet removed. A command abandons them when
 * it is interrupted. The library adds no shutdown hook, which would cut short an orderly shutdown.
 */
public final class TemporaryFiles {
  /** Makes a file, and returns a handle on it. */
  interface Maker<T> {
    T make() throws IOException;
  }

  private static final Deque<Path> LIVE = new ArrayDeque<>();
  private static boolean abandoned;

  private TemporaryFiles() {}

  /** Makes and records a file in one step, so that an interrupt cannot fall between the two. */
  static synchronized <T> T create(Path file, Maker<T> maker) throws IOException {
    if (abandoned) {
      throw new InterruptedIOException("interrupted");
    }
    T handle = maker.make();
    LIVE.push(file);
    return handle;
  }

  /** Deletes a file, unless it has been abandoned, and its name may now be another's. */
  static synchronized void remove(Path file) throws IOException {
    if (LIVE.remove(file)) {
      Files.deleteIfExists(file);
    }
  }

  /**
   * Deletes them all, newest first so that a lock outlasts the save it guards, and allows no more.
   */
  public static synchronized void abandon() throws IOException {
    abandoned = true;
    while (!LIVE.isEmpty()) {
      Files.deleteIfExists(LIVE.pop());
    }
  }
}
