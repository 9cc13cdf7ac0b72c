package org.calibrationlock.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** POSIX permissions. Where a file system has none, a file inherits the rules of its folder. */
final class Permissions {
  private Permissions() {}

  /** Set as the file is made, so that no one can open it first. */
  static FileAttribute<?>[] atCreation(Path file, boolean ownerOnly) {
    if (!ownerOnly || !file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return new FileAttribute<?>[0];
    }
    return new FileAttribute<?>[] {
      PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
    };
  }

  /** Gives a file the owner, group and permissions of another, as far as this user may. */
  static void copy(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view == null) {
      return;
    }
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    PosixFileAttributes fresh = view.readAttributes();
    Set<PosixFilePermission> permissions = old.permissions();
    try {
      if (!fresh.group().equals(old.group())) {
        view.setGroup(old.group());
      }
    } catch (FileSystemException notAMember) {
      // The old group's rights must not pass to another group.
      permissions.removeAll(PosixFilePermissions.fromString("---rwx---"));
    }
    if (!fresh.permissions().equals(permissions)) {
      view.setPermissions(permissions);
    }
    try {
      if (!fresh.owner().equals(old.owner())) {
        view.setOwner(old.owner());
      }
    } catch (FileSystemException notRoot) {
      // Only root may give a file away. It then belongs to its writer, as after any editor's save.
    }
  }
}
