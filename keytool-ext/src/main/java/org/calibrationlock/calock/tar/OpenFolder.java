package org.calibrationlock.calock.tar;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Iterator;
import java.util.Objects;
import java.util.Set;
import org.calibrationlock.calock.terminal.Failure;
import org.jspecify.annotations.Nullable;

/**
 * A folder whose children are read without following links. Where Java allows it, as on Linux, they
 * are reached through the folder's descriptor. A link that replaces this folder or one above it
 * then has no effect, and the length of the whole path does not matter.
 */
final class OpenFolder implements Closeable {
  private static final Set<OpenOption> READ_NO_LINK = Set.of(READ, NOFOLLOW_LINKS);
  private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

  private final Path path;
  private final DirectoryStream<Path> stream;
  private final boolean isPosix;

  /** A path that leads here, for the one call that Java cannot make through a descriptor. */
  private Path route;

  private OpenFolder(Path path, DirectoryStream<Path> stream) {
    this.path = path;
    this.stream = stream;
    route = path;
    isPosix = path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** Opens the folder that the user named, which may be a link. */
  @SuppressWarnings("StreamResourceLeak") // The new object closes it.
  static OpenFolder open(Path path) throws IOException {
    // With the dot, opening a pipe fails at once. Without it, it would wait for a writer.
    return new OpenFolder(path, Files.newDirectoryStream(path.resolve(".")));
  }

  /** Opens a child, and fails unless it is still the folder that has these attributes. */
  OpenFolder openFolder(Path name, BasicFileAttributes expected) throws IOException {
    OpenFolder child =
        stream instanceof SecureDirectoryStream<Path> secure
            ? new OpenFolder(path.resolve(name), secure.newDirectoryStream(name.resolve(".")))
            : open(path.resolve(name));
    try {
      if (!Objects.equals(child.attributes().fileKey(), expected.fileKey())) {
        throw changed(child.path, "it was replaced");
      }
      return child;
    } catch (IOException e) {
      child.close();
      throw e;
    }
  }

  static Failure changed(Path path, String change) {
    return Failure.trouble(
        "cannot read " + path + ": " + change + " while the folder was in use",
        "run the command again once nothing else is changing that folder");
  }

  /** Explains an error on something that was there a moment ago. */
  static Failure unreadable(Path path, IOException cause) {
    return cause instanceof NoSuchFileException
        ? changed(path, "it was removed")
        : Failure.cannotRead(path, cause);
  }

  Path path() {
    return path;
  }

  /** Lists the children, and can be called once. Only the last name of each path is of use. */
  Iterator<Path> children() {
    return stream.iterator();
  }

  BasicFileAttributes attributes() throws IOException {
    return stream instanceof SecureDirectoryStream<Path> secure
        ? secure.getFileAttributeView(BasicFileAttributeView.class).readAttributes()
        : Files.readAttributes(path, BasicFileAttributes.class);
  }

  BasicFileAttributes attributes(Path name) throws IOException {
    Class<? extends BasicFileAttributeView> view =
        isPosix ? PosixFileAttributeView.class : BasicFileAttributeView.class;
    return stream instanceof SecureDirectoryStream<Path> secure
        ? secure.getFileAttributeView(name, view, NOFOLLOW_LINKS).readAttributes()
        : Files.getFileAttributeView(path.resolve(name), view, NOFOLLOW_LINKS).readAttributes();
  }

  /** Blocks if the name has just become a pipe, so it must be called under a {@link PipeGuard}. */
  SeekableByteChannel openFile(Path name) throws IOException {
    return stream instanceof SecureDirectoryStream<Path> secure
        ? secure.newByteChannel(name, READ_NO_LINK)
        : Files.newByteChannel(path.resolve(name), READ_NO_LINK);
  }

  /** Reads a link's target, and fails unless it is still the link that has these attributes. */
  Path readLink(Path name, BasicFileAttributes expected) throws IOException {
    Path target;
    try {
      target = Files.readSymbolicLink(route.resolve(name));
    } catch (FileSystemException perhapsTooLong) {
      route = findDescriptor(perhapsTooLong);
      target = Files.readSymbolicLink(route.resolve(name));
    }
    BasicFileAttributes link =
        Files.readAttributes(route.resolve(name), BasicFileAttributes.class, NOFOLLOW_LINKS);
    if (!Objects.equals(link.fileKey(), expected.fileKey())) {
      throw changed(path.resolve(name), "it was replaced");
    }
    return target;
  }

  /** Linux gives each open folder a short path, but Java does not tell the descriptor's number. */
  private Path findDescriptor(FileSystemException otherwise) throws IOException {
    Object key = attributes().fileKey();
    if (key != null && Files.isDirectory(DESCRIPTORS)) {
      try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(DESCRIPTORS)) {
        for (Path descriptor : descriptors) {
          if (key.equals(keyOf(descriptor))) {
            return descriptor;
          }
        }
      }
    }
    throw otherwise;
  }

  /** Returns the identity of a file, following links, or null if there is no such file. */
  static @Nullable Object keyOf(Path file) {
    try {
      Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
      // Windows gives no keys.
      return key != null ? key : file.toRealPath();
    } catch (IOException missing) {
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
