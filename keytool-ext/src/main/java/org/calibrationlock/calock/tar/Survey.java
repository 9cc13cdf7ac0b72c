package org.calibrationlock.calock.tar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.calibrationlock.calock.terminal.Failure;
import org.jspecify.annotations.Nullable;

/** Walks a folder, lists and counts what can be sent, and refuses what the format cannot carry. */
final class Survey {
  private final Listing listing = new Listing();
  private final PipeGuard guard = new PipeGuard();
  private final Map<Object, String> leftOutByKey = new HashMap<>();
  private final Consumer<String> warnings;
  private long files;
  private long folders;
  private long links;
  private long contentBytes;
  private long archiveBytes = Ustar.END_BYTES;

  /** A folder that is being listed, with its name in the archive. */
  private record Level(OpenFolder folder, Iterator<Path> children, String name) {}

  private final Deque<Level> levels = new ArrayDeque<>();

  Survey(Map<Path, String> leftOut, Consumer<String> warnings) {
    this.warnings = warnings;
    leftOut.forEach(
        (path, what) -> {
          Object key = OpenFolder.keyOf(path);
          if (key != null) {
            leftOutByKey.put(key, what);
          }
        });
  }

  void walk(Path top, String name) throws IOException {
    try {
      guard.run(() -> walkFrom(top, name));
    } finally {
      guard.close(this::closeLevels);
    }
  }

  private void walkFrom(Path top, String name) throws IOException {
    OpenFolder folder = OpenFolder.open(top);
    levels.push(new Level(folder, folder.children(), name));
    add(top, name, new Listing.Item(0, name, Snapshot.of(folder.attributes()), ""));
    while (!levels.isEmpty()) {
      Level level = levels.element();
      Path child = nextChild(level);
      if (child == null) {
        levels.pop().folder().close();
        continue;
      }
      try {
        visit(level, child);
      } catch (IOException e) {
        throw OpenFolder.unreadable(level.folder().path().resolve(child), e);
      }
    }
  }

  private static @Nullable Path nextChild(Level level) throws Failure {
    try {
      return level.children().hasNext() ? level.children().next().getFileName() : null;
    } catch (DirectoryIteratorException e) {
      throw OpenFolder.unreadable(level.folder().path(), Objects.requireNonNull(e.getCause()));
    }
  }

  private void visit(Level level, Path child) throws IOException {
    OpenFolder parent = level.folder();
    Path path = parent.path().resolve(child);
    BasicFileAttributes attributes = parent.attributes(child);
    String reason = reasonToLeaveOut(path, attributes);
    if (reason != null) {
      warnings.accept(path + " is left out: it is " + reason);
      return;
    }
    requireReadable(child, path, "its name");
    String target = "";
    if (attributes.isSymbolicLink()) {
      Path link = parent.readLink(child, attributes);
      requireReadable(link, path, "its target");
      target = link.toString().replace(link.getFileSystem().getSeparator(), "/");
    }
    String name = level.name() + "/" + child;
    add(
        path,
        name,
        new Listing.Item(levels.size(), child.toString(), Snapshot.of(attributes), target));
    if (attributes.isDirectory() && !attributes.isSymbolicLink()) {
      OpenFolder folder = parent.openFolder(child, attributes);
      levels.push(new Level(folder, folder.children(), name));
    } else if (attributes.isRegularFile()) {
      // Only opening a file shows whether it can be read.
      guard.openFile(parent, child).close();
    }
  }

  private @Nullable String reasonToLeaveOut(Path path, BasicFileAttributes attributes) {
    if (attributes.isOther()) {
      return "a socket, a pipe or a device";
    }
    if (attributes.isSymbolicLink() || leftOutByKey.isEmpty()) {
      return null;
    }
    return leftOutByKey.get(
        attributes.fileKey() != null ? attributes.fileKey() : OpenFolder.keyOf(path));
  }

  static void requireReadable(Path text, Path file, String what) throws Failure {
    if (!LocalNames.isReadable(text)) {
      throw Failure.trouble(
          "cannot pack " + file + ": " + what + " has bytes that Java cannot read in this locale",
          "use a UTF-8 locale such as LC_ALL=C.UTF-8; if that does not help, give it a name that is UTF-8");
    }
  }

  private void add(Path path, String name, Listing.Item item) throws IOException {
    TarEntry entry = item.snapshot().toEntry(name, item.linkTarget());
    requireWithinLimit(path, "its name in the archive", name);
    requireWithinLimit(path, "its target", entry.linkTarget());
    switch (entry.kind()) {
      case FOLDER -> folders++;
      case FILE -> files++;
      case LINK -> links++;
    }
    if (folders + files + links > TarEntry.MAX_PER_ARCHIVE) {
      throw Failure.trouble(
          "cannot pack "
              + levels.getLast().folder().path()
              + ": it has more than "
              + TarEntry.MAX_PER_ARCHIVE
              + " files, folders and links",
          "send it in several parts");
    }
    if (entry.size() > TarEntry.MAX_NUMBER - archiveBytes) {
      throw Failure.trouble(
          "cannot pack " + path + ": with it, the folder holds over 10^18 bytes",
          "move it out of the folder");
    }
    contentBytes += entry.size();
    archiveBytes += HeaderEncoder.encode(entry).length + entry.size() + Ustar.padding(entry.size());
    listing.add(item);
  }

  private static void requireWithinLimit(Path path, String what, String text) throws Failure {
    int bytes = text.getBytes(UTF_8).length;
    if (bytes > TarEntry.MAX_NAME_BYTES) {
      throw Failure.trouble(
          "cannot pack "
              + path
              + ": "
              + what
              + " has "
              + bytes
              + " bytes, and the limit is "
              + TarEntry.MAX_NAME_BYTES,
          "shorten it, or move it out of the folder");
    }
  }

  private void closeLevels() throws IOException {
    while (!levels.isEmpty()) {
      levels.pop().folder().close();
    }
  }

  Listing listing() {
    return listing;
  }

  /** The counts that {@link FolderArchive} explains. */
  record Totals(long files, long folders, long links, long contentBytes, long archiveBytes) {}

  Totals totals() {
    return new Totals(files, folders, links, contentBytes, archiveBytes);
  }
}
