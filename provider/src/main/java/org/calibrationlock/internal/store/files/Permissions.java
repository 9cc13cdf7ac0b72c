package org.calibrationlock.internal.store.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who may use a file: its POSIX permissions, or else its Windows ACL. Where a file system has
 * neither, a file inherits the rules of its folder.
 */
final class Permissions {
  private static final Set<PosixFilePermission> OWNER = bits("rw-------");
  private static final Set<PosixFilePermission> GROUP = bits("---rwx---");
  private static final Set<PosixFilePermission> WRITERS = bits("-w--w--w-");

  private Permissions() {}

  private static Set<PosixFilePermission> bits(String text) {
    return Collections.unmodifiableSet(PosixFilePermissions.fromString(text));
  }

  static boolean isPosix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** Makes a file to write. It is closed to others before it holds anything. */
  static FileChannel create(Path file, boolean ownerOnly) throws IOException {
    if (ownerOnly && isPosix(file)) {
      return FileChannel.open(
          file, Set.of(CREATE_NEW, WRITE), PosixFilePermissions.asFileAttribute(OWNER));
    }
    FileChannel channel = FileChannel.open(file, CREATE_NEW, WRITE);
    try {
      AclFileAttributeView acl = ownerOnly ? acl(file) : null;
      if (acl != null) {
        acl.setAcl(
            List.of(
                AclEntry.newBuilder()
                    .setType(AclEntryType.ALLOW)
                    .setPrincipal(acl.getOwner())
                    .setPermissions(EnumSet.allOf(AclEntryPermission.class))
                    .build()));
      }
      return channel;
    } catch (IOException | RuntimeException e) {
      channel.close();
      Files.deleteIfExists(file);
      throw e;
    }
  }

  private static @Nullable AclFileAttributeView acl(Path file) throws IOException {
    AclFileAttributeView view = Files.getFileAttributeView(file, AclFileAttributeView.class);
    return view != null && Files.getFileStore(file).supportsFileAttributeView("acl") ? view : null;
  }

  /** Root may write anything, but a file that no one may write was meant to stay as it is. */
  static boolean isReadOnly(Path file) throws IOException {
    return !Files.isWritable(file)
        || (isPosix(file) && Collections.disjoint(Files.getPosixFilePermissions(file), WRITERS));
  }

  /**
   * Gives a file the owner, group, permissions and ACL of another, as far as this user may, and
   * never more access than that.
   *
   * @return whether the owner of {@code from} can be expected to read {@code to}
   */
  static boolean copy(Path from, Path to) throws IOException {
    if (isPosix(to)) {
      return copyPosix(from, to, Set.of());
    }
    AclFileAttributeView acl = acl(to);
    AclFileAttributeView old = acl(from);
    if (acl != null && old != null) {
      acl.setAcl(old.getAcl());
    }
    return true;
  }

  /** Opens a new lock file to those who may write its target, in case its maker is killed. */
  static void shareLock(Path target, Path lockFile) {
    try {
      if (isPosix(target) && Files.isRegularFile(target)) {
        copyPosix(target, lockFile, OWNER);
      }
    } catch (IOException goneAlready) {
      // The lock works all the same, and a user who cannot open the file is told its name.
    }
  }

  private static boolean copyPosix(Path from, Path to, Set<PosixFilePermission> added)
      throws IOException {
    // A link put in the file's place must not lead root to give another file away.
    PosixFileAttributeView view =
        Files.getFileAttributeView(to, PosixFileAttributeView.class, NOFOLLOW_LINKS);
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    PosixFileAttributes fresh = view.readAttributes();
    Set<PosixFilePermission> permissions = old.permissions();
    permissions.addAll(added);
    boolean sameGroup = fresh.group().equals(old.group()) || may(() -> view.setGroup(old.group()));
    // With an ACL the group's bits are its mask. They must not pass to another group or ACL.
    if (!Collections.disjoint(permissions, GROUP) && !(sameGroup && LinuxAcl.copy(from, to))) {
      permissions.removeAll(GROUP);
    }
    if (!view.readAttributes().permissions().equals(permissions)) {
      view.setPermissions(permissions);
    }
    // Only root may give a file away. It then belongs to its writer, as after any editor's save.
    return fresh.owner().equals(old.owner())
        || may(() -> view.setOwner(old.owner()))
        || permissions.contains(GROUP_READ)
        || permissions.contains(OTHERS_READ);
  }

  private interface Privileged {
    void run() throws IOException;
  }

  private static boolean may(Privileged change) throws IOException {
    try {
      change.run();
      return true;
    } catch (FileSystemException notPermitted) {
      return false;
    }
  }
}
