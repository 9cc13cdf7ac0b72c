package org.calibrationlock.internal.store.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** Syncs files and folders to the disk. The only failure that it ignores is "not supported". */
public final class DiskSync {
  private DiskSync() {}

  /** Syncs an open file. A pipe or a terminal cannot be synced, and that is no error. */
  public static void file(FileChannel channel) throws IOException {
    try {
      channel.force(true);
    } catch (IOException e) {
      if (!meansUnsupported(String.valueOf(e.getMessage()))) {
        throw e;
      }
    }
  }

  /** Syncs the folder that holds a file, so that the file's name survives a power cut. */
  public static void folderOf(Path file) throws IOException {
    folder(file.resolveSibling("."));
  }

  /** Syncs a folder, and so the names in it. */
  public static void folder(Path path) throws IOException {
    FileChannel folder;
    try {
      folder = FileChannel.open(path);
    } catch (AccessDeniedException | UnsupportedOperationException cannotBeOpened) {
      // No system offers a way to sync a folder that may be written but not read, and Windows
      // opens no folder at all.
      return;
    } catch (IOException e) {
      // File systems in memory or in an archive refuse to open a folder, each in its own way.
      if (path.getFileSystem().provider().getScheme().equals("file")) {
        throw e;
      }
      return;
    }
    try (folder) {
      file(folder);
    }
  }

  /**
   * Java does not give the error's number, so EINVAL, ENOTSUP and ENOSYS are told by their text.
   */
  private static boolean meansUnsupported(String message) {
    String lowerCase = message.toLowerCase(Locale.ROOT);
    return Stream.of("invalid argument", "not supported", "not implemented")
            .anyMatch(lowerCase::contains)
        || isTranslatedInvalidArgument(message);
  }

  /**
   * The C library translates its messages. To learn its text for EINVAL, which is how Linux says
   * that something cannot be synced, this reads at an offset that is out of range.
   */
  private static boolean isTranslatedInvalidArgument(String message) {
    try (FileChannel any = FileChannel.open(Path.of("/dev/null"))) {
      any.read(ByteBuffer.allocate(1), Long.MAX_VALUE);
      return false;
    } catch (IOException invalidArgument) {
      return message.equals(invalidArgument.getMessage());
    }
  }
}
