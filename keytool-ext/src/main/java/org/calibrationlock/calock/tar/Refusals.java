package org.calibrationlock.calock.tar;

import org.calibrationlock.calock.terminal.Failure;

/** The errors for an archive that is refused. Each has exit status 1. */
final class Refusals {
  private static final String HINT =
      "nothing was unpacked; ask the sender to give calock the folder itself, with -in FOLDER";

  private Refusals() {}

  static Failure notAnArchive() {
    return Failure.refused(
        "the message is not a folder: it does not start like a POSIX tar archive",
        "nothing was unpacked; if the sender sent a file, leave out -unpack");
  }

  static Failure ofArchive(String problem) {
    return Failure.refused("the archive is refused: " + problem, HINT);
  }

  static Failure ofEntry(String name, String problem) {
    return ofArchive("its entry " + quote(name) + " " + problem);
  }

  /** Only this hint suggests saving the archive, since only here may the archive be sound. */
  static Failure cannotStore(String name, String reason) {
    return Failure.refused(
        "the entry " + quote(name) + " cannot be stored here: " + reason,
        "nothing was unpacked; -out FILE, without -unpack, saves the archive itself");
  }

  /** Leaves out the middle of a name that is too long to be valid. */
  static String quote(String name) {
    return name.length() <= TarEntry.MAX_NAME_BYTES
        ? '"' + name + '"'
        : quote(name.substring(0, 200) + "..." + name.substring(name.length() - 200));
  }
}
