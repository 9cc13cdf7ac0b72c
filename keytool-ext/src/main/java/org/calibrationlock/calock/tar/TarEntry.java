package org.calibrationlock.calock.tar;

/**
 * What an archive says about one folder, file or link.
 *
 * @param name the whole path, from the top folder's name on, without a final slash
 * @param linkTarget empty, unless this is a link
 */
record TarEntry(
    Kind kind,
    String name,
    long size,
    long modifiedSeconds,
    boolean executable,
    String linkTarget) {
  static final int MAX_NAME_BYTES = 4096;
  static final int MAX_PER_ARCHIVE = 1_000_000;

  /** A size or a time has at most 18 digits, so that sums of them cannot overflow. */
  static final long MAX_NUMBER = 999_999_999_999_999_999L;

  /** The three types of entry in the subset. */
  enum Kind {
    FOLDER,
    FILE,
    LINK
  }

  /** Returns the name of the folder that holds this entry, which is empty for the top folder. */
  String parentName() {
    return name.substring(0, Math.max(name.lastIndexOf('/'), 0));
  }

  String lastPart() {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  /** Judges by the text alone. After a name, which may itself be a link, ".." can lead anywhere. */
  boolean mayPointOutside() {
    long stepsToTop = name.chars().filter(c -> c == '/').count() - 1;
    for (String part : linkTarget.split("/", -1)) {
      if (part.equals("..")) {
        if (--stepsToTop < 0) {
          return true;
        }
      } else if (!part.isEmpty() && !part.equals(".")) {
        stepsToTop = 0;
      }
    }
    return linkTarget.startsWith("/");
  }
}
