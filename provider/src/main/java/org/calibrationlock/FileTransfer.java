package org.calibrationlock;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.calibrationlock.internal.cipher.stream.StageRun;
import org.calibrationlock.internal.store.files.AtomicFile;
import org.calibrationlock.internal.store.files.RegularFileInput;

/** Runs a stage from one file to another, which changes only on success. */
final class FileTransfer {
  private FileTransfer() {}

  /**
   * Transfers the file, and closes the run.
   *
   * @param sync whether a new target must reach the disk, as one that replaces a file always does
   */
  static void run(Path source, Path target, StageRun run, boolean sync) throws IOException {
    try (run;
        AtomicFile file = AtomicFile.create(target, AtomicFile.Access.OWNER_ONLY)) {
      try (InputStream input = RegularFileInput.open(source)) {
        run.transferAndClose(input, file.stream());
      }
      if (sync) {
        file.commitSynced(true);
      } else {
        file.commit(true);
      }
    }
  }
}
