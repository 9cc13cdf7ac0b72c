package org.calibrationlock.calock.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.jspecify.annotations.Nullable;

/** What every route tells the receiver of a folder, and checks for {@code -unpack}. */
public final class FolderOutput {
  private FolderOutput() {}

  /** Refuses a name that anything has, even an empty folder or a link that leads nowhere. */
  static void requireNew(Path folder) throws Failure {
    try {
      Files.readAttributes(folder, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    } catch (NoSuchFileException isNew) {
      return;
    } catch (IOException e) {
      throw Failure.cannotWrite(folder, e);
    }
    throw Failure.trouble(
        folder + " already exists, and -unpack makes a new folder",
        "name one that does not exist yet; not even -force replaces a folder, or adds to one");
  }

  /**
   * Tells a receiver who got the archive itself how to unpack it. The command uses a new folder,
   * because tar would let the sender's names replace files in the current one.
   *
   * @param archive where it is saved, or null if it went to a stream
   */
  public static void explainHowToUnpack(@Nullable Path archive) {
    Report.note(
        "It is a folder in a tar archive, which calock unpacks if you add -unpack. Or run:",
        "  mkdir unpacked && tar -xf %s -C unpacked"
            .formatted(Report.shellWord(archive, "ARCHIVE")));
  }
}
