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
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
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
 * Sets and copies POSIX permissions or Windows ACLs. On a file system with neither, a file inherits
 * the rules of its folder.
 */
final class Permissions {
  private static final Set<PosixFilePermission> OWNER = bits("rw-------");
  private static final Set<PosixFilePermission> OWNER_ALL = bits("rwx------");
  private static final Set<PosixFilePermission> GROUP = bits("---rwx---");
  private static final Set<PosixFilePermission> WRITERS = bits("-w--w--w-");

  private Permissions() {}

  private static Set<PosixFilePermission> bits(String text) {
    return Collections.unmodifiableSet(PosixFilePermissions.fromString(text));
  }

  static boolean isPosix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** Creates a file for writing. If it is owner-only, it is so before any data is written. */
  static FileChannel create(Path file, boolean ownerOnly) throws IOException {
    if (ownerOnly && isPosix(file)) {
      return FileChannel.open(
          file, Set.of(CREATE_NEW, WRITE), PosixFilePermissions.asFileAttribute(OWNER));
    }
    FileChannel channel = FileChannel.open(file, CREATE_NEW, WRITE);
    try {
      if (ownerOnly) {
        restrictAcl(file, Set.of());
      }
      return channel;
    } catch (IOException | RuntimeException e) {
      channel.close();
      Files.deleteIfExists(file);
      throw e;
    }
  }

  /**
   * Creates a folder for its owner alone. Where there are ACLs, all that is made in it inherits
   * that.
   */
  static Path createPrivateFolder(Path folder) throws IOException {
    Files.createDirectory(folder, forOwner(folder, true));
    try {
      if (!isPosix(folder)) {
        restrictAcl(folder, Set.of(AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT));
      }
      return folder;
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(folder);
      throw e;
    }
  }

  /** Returns the attributes that make a new file or folder its owner's alone, if it has a mode. */
  static FileAttribute<?>[] forOwner(Path file, boolean executable) {
    return isPosix(file)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(executable ? OWNER_ALL : OWNER)
        }
        : new FileAttribute<?>[0];
  }

  private static void restrictAcl(Path file, Set<AclEntryFlag> flags) throws IOException {
    AclFileAttributeView acl = aclView(file);
    if (acl != null) {
      acl.setAcl(
          List.of(
              AclEntry.newBuilder()
                  .setType(AclEntryType.ALLOW)
                  .setPrincipal(acl.getOwner())
                  .setPermissions(EnumSet.allOf(AclEntryPermission.class))
                  .setFlags(flags)
                  .build()));
    }
  }

  private static @Nullable AclFileAttributeView aclView(Path file) throws IOException {
    AclFileAttributeView view = Files.getFileAttributeView(file, AclFileAttributeView.class);
    return view != null && Files.getFileStore(file).supportsFileAttributeView("acl") ? view : null;
  }

  /** Counts a file with no write bits as read-only even for root, who could write it. */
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
    AclFileAttributeView acl = aclView(to);
    AclFileAttributeView old = aclView(from);
    if (acl != null && old != null) {
      acl.setAcl(old.getAcl());
    }
    return true;
  }

  /**
   * Lets all who may write the target use its lock file, in case its creator is killed and leaves
   * it.
   */
  static void copyToLockFile(Path target, Path lockFile) {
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
    // Links are not followed, or someone could swap one in and have root change another file's
    // owner.
    PosixFileAttributeView view =
        Files.getFileAttributeView(to, PosixFileAttributeView.class, NOFOLLOW_LINKS);
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    PosixFileAttributes current = view.readAttributes();
    Set<PosixFilePermission> permissions = old.permissions();
    permissions.addAll(added);
    boolean sameGroup =
        current.group().equals(old.group()) || tryChange(() -> view.setGroup(old.group()));
    // On a file with an ACL, the group bits are the ACL's mask. Copying them without the same group
    // and the same ACL would give other users access.
    if (!Collections.disjoint(permissions, GROUP) && !(sameGroup && LinuxAcl.copy(from, to))) {
      permissions.removeAll(GROUP);
    }
    if (!view.readAttributes().permissions().equals(permissions)) {
      view.setPermissions(permissions);
    }
    // Only root may change the owner. Otherwise the writer owns the file, as after an editor's
    // save.
    return current.owner().equals(old.owner())
        || tryChange(() -> view.setOwner(old.owner()))
        || permissions.contains(GROUP_READ)
        || permissions.contains(OTHERS_READ);
  }

  private interface PrivilegedChange {
    void run() throws IOException;
  }

  private static boolean tryChange(PrivilegedChange change) throws IOException {
    try {
      change.run();
      return true;
    } catch (FileSystemException notPermitted) {
      return false;
    }
  }
}
