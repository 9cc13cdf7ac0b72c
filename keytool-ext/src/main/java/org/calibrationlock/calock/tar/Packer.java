package org.calibrationlock.calock.tar;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.calibrationlock.calock.terminal.Failure;
import org.jspecify.annotations.Nullable;

/** Turns a listing into an archive's bytes, and checks each item before and after it is read. */
final class Packer implements Closeable {
  /** A folder on the way to the current item, with its name in the archive. */
  private record Level(OpenFolder folder, Listing.Item item, String name) {}

  private final Path top;
  private final Listing.Cursor items;
  private final boolean compareIdentity;
  private final PipeGuard guard = new PipeGuard();
  private final Deque<Level> levels = new ArrayDeque<>();

  /** What is being worked on, for an error message. */
  private Path current;

  private Listing.@Nullable Item fileItem;
  private @Nullable SeekableByteChannel file;
  private long unreadBytes;
  private boolean ended;

  Packer(Path top, Listing listing, boolean compareIdentity) {
    this.top = top;
    this.compareIdentity = compareIdentity;
    items = listing.new Cursor();
    current = top;
  }

  /** Returns whether the next bytes are a file's content. */
  boolean isInContent() {
    return unreadBytes > 0;
  }

  /** Adds some of the current file's content, and nothing else, to a buffer of any size. */
  void readContent(ByteBuffer buffer) throws Failure {
    try {
      ByteBuffer room =
          buffer.slice(buffer.position(), (int) Math.min(buffer.remaining(), unreadBytes));
      int count = Objects.requireNonNull(file).read(room);
      if (count < 0) {
        throw OpenFolder.changed(current, "it shrank");
      }
      buffer.position(buffer.position() + count);
      unreadBytes -= count;
    } catch (IOException e) {
      throw OpenFolder.unreadable(current, e);
    }
  }

  /** Adds the next bytes for as long as the buffer is sure to have room for a header. */
  void fill(ByteBuffer buffer) throws Failure {
    try {
      guard.run(
          () -> {
            while (!ended && buffer.remaining() >= HeaderEncoder.MAX_BYTES) {
              step(buffer);
            }
          });
    } catch (IOException e) {
      throw OpenFolder.unreadable(current, e);
    }
  }

  private void step(ByteBuffer buffer) throws IOException {
    if (isInContent()) {
      readContent(buffer);
    } else if (fileItem != null) {
      Objects.requireNonNull(file).close();
      requireUnchanged(fileItem);
      buffer.put(new byte[Ustar.padding(fileItem.snapshot().size())]);
      fileItem = null;
    } else {
      Listing.Item item = items.next();
      leaveFolders(item == null ? 0 : item.depth());
      buffer.put(item == null ? new byte[Ustar.END_BYTES] : start(item));
      ended = item == null;
    }
  }

  private void leaveFolders(int depth) throws IOException {
    while (levels.size() > depth) {
      Level level = levels.pop();
      level.folder().close();
      if (!levels.isEmpty()) {
        requireUnchanged(level.item());
      }
    }
  }

  /** Opens an item, and returns its headers. */
  private byte[] start(Listing.Item item) throws IOException {
    String name = item.name();
    if (levels.isEmpty()) {
      OpenFolder folder = OpenFolder.open(top);
      levels.push(new Level(folder, item, name));
      requireUnchanged(item, folder.attributes());
    } else {
      BasicFileAttributes attributes = requireUnchanged(item);
      OpenFolder parent = levels.element().folder();
      name = levels.element().name() + "/" + name;
      if (item.snapshot().kind() == TarEntry.Kind.FOLDER) {
        levels.push(new Level(parent.openFolder(pathOf(item), attributes), item, name));
      } else if (item.snapshot().kind() == TarEntry.Kind.FILE) {
        openFile(parent, item);
      }
    }
    return HeaderEncoder.encode(item.snapshot().toEntry(name, item.linkTarget()));
  }

  private void openFile(OpenFolder parent, Listing.Item item) throws IOException {
    file = guard.openFile(parent, pathOf(item));
    fileItem = item;
    unreadBytes = item.snapshot().size();
    // A pipe that has a writer opens at once, and would block the read. Its size is 0.
    if (file.size() != unreadBytes) {
      throw OpenFolder.changed(current, "its size changed");
    }
  }

  /** Checks a child of the innermost folder, and returns its attributes. */
  private BasicFileAttributes requireUnchanged(Listing.Item item) throws IOException {
    OpenFolder parent = levels.element().folder();
    Path name = pathOf(item);
    current = parent.path().resolve(name);
    BasicFileAttributes attributes = parent.attributes(name);
    requireUnchanged(item, attributes);
    return attributes;
  }

  private void requireUnchanged(Listing.Item item, BasicFileAttributes now) throws Failure {
    String change = item.snapshot().changeTo(now, compareIdentity);
    if (change != null) {
      throw OpenFolder.changed(current, change);
    }
  }

  private Path pathOf(Listing.Item item) {
    return top.getFileSystem().getPath(item.name());
  }

  @Override
  public void close() throws IOException {
    guard.close(
        () -> {
          while (!levels.isEmpty()) {
            levels.pop().folder().close();
          }
          if (file != null) {
            file.close();
          }
        });
  }
}
