package org.calibrationlock.calock.files;

/**
 * What the sender of a live exchange calls the message, and whether it is a folder.
 *
 * @param name chosen by the sender, so it may hold anything. Empty for a pipe
 */
public record OfferedName(String name, boolean isFolder) {
  /** No file's name has a slash. calock 0.2.0 drops this part, and so saves a usable archive. */
  private static final String FOLDER_MARK = "calock:folder//";

  private static final String ARCHIVE_EXTENSION = ".tar";

  /** Reads the name in an offer. */
  public static OfferedName decode(String offered) {
    if (!offered.startsWith(FOLDER_MARK) || !offered.endsWith(ARCHIVE_EXTENSION)) {
      return new OfferedName(offered, false);
    }
    int end = offered.length() - ARCHIVE_EXTENSION.length();
    return new OfferedName(offered.substring(FOLDER_MARK.length(), end), true);
  }

  /** Returns the name to put in an offer. */
  public String encode() {
    return isFolder ? FOLDER_MARK + fileName() : name;
  }

  /** Returns the name for saving the message as it is, without unpacking. */
  String fileName() {
    return isFolder ? name + ARCHIVE_EXTENSION : name;
  }

  /** Returns a phrase for the user. */
  public String describe() {
    if (name.isEmpty()) {
      return isFolder ? "a folder with no name" : "a file with no name";
    }
    return (isFolder ? "the folder \"" : "\"") + name + '"';
  }
}
