package org.calibrationlock.internal.store.files;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/**
 * A file is complete and has its final name, but the name may not survive a power cut. Whoever
 * catches this must leave the file in place, and must not erase what it was made from.
 */
public final class NotSyncedException extends FileSystemException {
  private static final long serialVersionUID = 1;

  NotSyncedException(Path file, IOException cause) {
    super(
        file.toString(),
        null,
        "it is written in full, but its folder could not be synced, so a power cut could undo that ("
            + cause.getMessage()
            + ")");
    initCause(cause);
  }
}
