package org.calibrationlock.calock.tar;

import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The state of a folder, file or link at one moment, from which a later change can be told.
 *
 * @param identity a hash of the file's key, which changes if another file takes its place
 */
record Snapshot(TarEntry.Kind kind, long size, Instant modified, boolean executable, int identity) {
  /** Takes anything but a socket, a pipe or a device. */
  static Snapshot of(BasicFileAttributes file) {
    return new Snapshot(
        kindOf(file),
        file.size(),
        file.lastModifiedTime().toInstant(),
        file instanceof PosixFileAttributes posix
            && posix.permissions().contains(PosixFilePermission.OWNER_EXECUTE),
        Objects.hashCode(file.fileKey()));
  }

  private static TarEntry.Kind kindOf(BasicFileAttributes file) {
    if (file.isSymbolicLink()) {
      return TarEntry.Kind.LINK;
    }
    return file.isDirectory() ? TarEntry.Kind.FOLDER : TarEntry.Kind.FILE;
  }

  TarEntry toEntry(String name, String linkTarget) {
    return switch (kind) {
      case FOLDER -> new TarEntry(kind, name, 0, modified.getEpochSecond(), true, "");
      case FILE -> new TarEntry(kind, name, size, modified.getEpochSecond(), executable, "");
      case LINK -> new TarEntry(kind, name, 0, 0, true, linkTarget);
    };
  }

  /**
   * Says how the file has changed, or returns null. A folder may gain entries, which are not sent.
   */
  @Nullable String changeTo(BasicFileAttributes now, boolean compareIdentity) {
    if (now.isOther() || kindOf(now) != kind) {
      return "it was replaced by another kind of file";
    }
    if (kind == TarEntry.Kind.FILE && now.size() != size) {
      return "its size changed from " + size + " to " + now.size() + " bytes";
    }
    if (compareIdentity && Objects.hashCode(now.fileKey()) != identity) {
      return "it was replaced";
    }
    boolean sameTime = now.lastModifiedTime().toInstant().equals(modified);
    return sameTime || kind == TarEntry.Kind.FOLDER ? null : "it was modified";
  }
}
