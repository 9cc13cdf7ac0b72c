package org.calibrationlock.internal.store.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The names of the files that saving a keystore uses. */
public final class StorePaths {
  private StorePaths() {}

  /** Returns where the next version is written, given the store's real path. */
  static Path temporary(Path store) {
    return store.resolveSibling("." + store.getFileName() + ".tmp");
  }

  /** Returns the file that writers lock, given the store's real path. */
  static Path lock(Path store) {
    return store.resolveSibling("." + store.getFileName() + ".lock");
  }

  /** Returns a keystore's temporary and lock files, or none if its folder cannot be reached. */
  public static List<Path> workingFiles(Path store) {
    try {
      Path realStore = AtomicFile.followLinks(store);
      return List.of(temporary(realStore), lock(realStore));
    } catch (IOException unreachable) {
      return List.of();
    }
  }

  /**
   * Returns whether writing to {@code output} would land on a keystore, its temporary file or its
   * lock file. None of them needs to exist, and either path may lead through links.
   */
  public static boolean isReserved(Path output, Path store) {
    try {
      Path realOutput = AtomicFile.followLinks(output);
      Path realStore = AtomicFile.followLinks(store);
      return isSame(realOutput, realStore)
          || isSame(realOutput, temporary(realStore))
          || isSame(realOutput, lock(realStore));
    } catch (IOException unreachable) {
      // A path that cannot be followed cannot be written either, and that error says more.
      return false;
    }
  }

  private static boolean isSame(Path output, Path reserved) throws IOException {
    if (Files.exists(reserved)) {
      return output.equals(reserved)
          || (Files.exists(output) && Files.isSameFile(output, reserved));
    }
    // Until the file exists, there is no asking whether its file system ignores letter case.
    return String.valueOf(output.getFileName())
            .equalsIgnoreCase(String.valueOf(reserved.getFileName()))
        && Files.isSameFile(output.resolveSibling("."), reserved.resolveSibling("."));
  }
}
