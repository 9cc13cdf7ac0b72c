package org.calibrationlock.internal.store.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/**
 * A new folder that appears whole or not at all. It is filled under a temporary name, where only
 * its owner can enter, and renamed by {@link #commitUnder}. Closing it before that deletes it.
 *
 * <p>Entries must be made through this class. It makes each new and for its owner alone, and never
 * while another thread is deleting the folder.
 */
public final class AtomicFolder implements Closeable {
  /** Leaves room for one more name of 255 bytes within macOS's limit of 1,024 for a path. */
  private static final int MAX_FOLDER_PATH_BYTES = 760;

  private final Path temporary;
  private final int maxFolderPathBytes;

  private AtomicFolder(Path temporary) {
    this.temporary = temporary;
    // A folder that was moved up must never count as deep, however long the parent's path is.
    maxFolderPathBytes = Math.max(MAX_FOLDER_PATH_BYTES, length(temporary.resolve(randomName())));
  }

  public static AtomicFolder createIn(Path parent) throws IOException {
    AtomicFolder folder = new AtomicFolder(parent.toRealPath().resolve(randomName()));
    TemporaryFiles.create(
        folder.temporary,
        () -> Permissions.createPrivateFolder(folder.temporary),
        () -> folder.delete(folder.temporary));
    return folder;
  }

  /** Returns a name that no one can guess, and that every file system takes. */
  public static String randomName() {
    return AtomicFile.randomName();
  }

  /** Returns the temporary path. */
  public Path path() {
    return temporary;
  }

  public Path createFolder(Path path) throws IOException {
    return TemporaryFiles.change(
        () -> Files.createDirectory(path, Permissions.forOwner(path, true)));
  }

  public FileChannel createFile(Path path, boolean executable) throws IOException {
    return TemporaryFiles.change(
        () ->
            FileChannel.open(
                path, Set.of(CREATE_NEW, WRITE), Permissions.forOwner(path, executable)));
  }

  public void createLink(Path path, Path target) throws IOException {
    TemporaryFiles.change(() -> Files.createSymbolicLink(path, target));
  }

  /** Moves an entry within this folder, to a name that is free. */
  public void move(Path from, Path to) throws IOException {
    TemporaryFiles.change(() -> Files.move(from, to, ATOMIC_MOVE));
  }

  /**
   * Returns a path at which a folder's children can be reached. The system limits the length of a
   * path, though not the depth of a tree, so a deep folder is moved to the top under a random name.
   */
  public Path moveUpIfDeep(Path folder) throws IOException {
    if (!isDeep(folder)) {
      return folder;
    }
    Path shallow = temporary.resolve(randomName());
    move(folder, shallow);
    return shallow;
  }

  private boolean isDeep(Path folder) {
    return length(folder) > maxFolderPathBytes;
  }

  private static int length(Path path) {
    return path.toString().getBytes(UTF_8).length;
  }

  /**
   * Gives the folder the first of these names that is free and valid, syncs that name, and returns
   * its path. The caller has synced what is inside. It never replaces anything.
   *
   * @throws NotSyncedException if the folder is in place, but its parent could not be synced
   */
  public Path commitUnder(Iterable<String> names) throws IOException {
    IOException lastFailure = new IOException("no name is given");
    for (String name : names) {
      Path destination = temporary.resolveSibling(name);
      try {
        TemporaryFiles.keep(temporary, () -> renameTo(destination));
      } catch (FileSystemException e) {
        lastFailure = e;
        continue;
      }
      try {
        DiskSync.folderOf(destination);
      } catch (IOException e) {
        throw new NotSyncedException(destination, e);
      }
      return destination;
    }
    throw lastFailure;
  }

  /**
   * A rename silently replaces an empty folder, so this first takes the name with one of its own.
   */
  private Path renameTo(Path destination) throws IOException {
    Files.createDirectory(destination, Permissions.forOwner(destination, true));
    try {
      return Files.move(temporary, destination, ATOMIC_MOVE);
    } catch (FileSystemException cannotReplaceFolders) {
      // Where a rename never replaces a folder, as on Windows, it is safe by itself.
      Files.delete(destination);
      return Files.move(temporary, destination);
    }
  }

  /** Deletes a file or a tree, follows no link, and returns whether there was anything. */
  private boolean delete(Path path) throws IOException {
    if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
      if (isDeep(path)) {
        // Its children may be out of reach here. The top folder's next round finds it.
        Files.move(path, temporary.resolve(randomName()), ATOMIC_MOVE);
        return true;
      }
      boolean again = true;
      while (again) {
        again = deleteChildren(path);
      }
    }
    return Files.deleteIfExists(path);
  }

  private boolean deleteChildren(Path folder) throws IOException {
    boolean found = false;
    try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
      for (Path child : children) {
        found |= delete(child);
      }
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    return found;
  }

  @Override
  public void close() throws IOException {
    TemporaryFiles.remove(temporary);
  }
}
