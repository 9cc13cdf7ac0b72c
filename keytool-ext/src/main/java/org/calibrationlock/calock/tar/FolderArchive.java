package org.calibrationlock.calock.tar;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.calibrationlock.calock.terminal.Failure;

/**
 * A folder that has been surveyed, and can be read as a tar archive of a known length. The archive
 * holds exactly what the survey found. Whatever appears later, such as calock's own temporary
 * output, is not in it.
 */
public final class FolderArchive {
  /** These make up their files' keys, and may change them when memory is short. */
  private static final String UNSTABLE_KEYS = "vfat|msdos|exfat|cifs|smb.*|.*fuse.*";

  private final Path path;
  private final String name;
  private final Listing listing;
  private final Survey.Totals totals;

  private FolderArchive(Path path, String name, Survey survey) {
    this.path = path;
    this.name = name;
    listing = survey.listing();
    totals = survey.totals();
  }

  /**
   * Walks a folder, without following any link inside it.
   *
   * @param leftOut files not to send under any name, each with what it is, as in "the output"
   * @param warnings gets a line for each of those that is found, and each socket, pipe and device
   * @throws Failure if something cannot be read, or passes a limit of the format
   */
  public static FolderArchive survey(
      Path folder, Map<Path, String> leftOut, Consumer<String> warnings) throws Failure {
    try {
      String name = nameOf(folder);
      Survey survey = new Survey(leftOut, warnings);
      survey.walk(folder, name);
      return new FolderArchive(folder, name, survey);
    } catch (IOException e) {
      throw Failure.cannotRead(folder, e);
    }
  }

  private static String nameOf(Path folder) throws IOException {
    Path name = folder.getFileName();
    if (name == null || Set.of("", ".", "..").contains(name.toString())) {
      name = folder.toRealPath().getFileName();
    }
    if (name == null) {
      return "root";
    }
    Survey.requireReadable(name, folder, "its name");
    return name.toString();
  }

  /** Returns the top folder's name in the archive. For "." and "..", that is the real name. */
  public String name() {
    return name;
  }

  public long files() {
    return totals.files();
  }

  /** Counts the top folder too. */
  public long folders() {
    return totals.folders();
  }

  public long links() {
    return totals.links();
  }

  /** Returns the sum of the files' sizes. */
  public long contentBytes() {
    return totals.contentBytes();
  }

  /** Returns the exact length of the archive. */
  public long archiveBytes() {
    return totals.archiveBytes();
  }

  /**
   * Opens the archive. If anything has vanished or changed since the survey, the stream throws a
   * {@link Failure} at that read and every later one. It never ends early.
   */
  public InputStream open() {
    return new ArchiveInput(new Packer(path, listing, hasStableKeys()), archiveBytes());
  }

  private boolean hasStableKeys() {
    try {
      return !Files.getFileStore(path).type().matches(UNSTABLE_KEYS);
    } catch (IOException mountIsUnknown) {
      return true;
    }
  }
}
