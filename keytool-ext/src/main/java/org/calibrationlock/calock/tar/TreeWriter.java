package org.calibrationlock.calock.tar;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.store.files.AtomicFolder;
import org.jspecify.annotations.Nullable;

/**
 * Creates an archive's entries in a temporary folder, which stands for the archive's top folder.
 * Each is created new, in a folder that this class made and still has on its stack.
 */
final class TreeWriter implements TarReader.Handler, Closeable {
  private static final int MAX_LINK_WARNINGS = 100;

  /** A folder that is being filled. While it is too deep for that, it is not yet in its place. */
  private record Filling(Path place, Path current) {}

  private final AtomicFolder top;
  private final Deque<Filling> folders = new ArrayDeque<>();
  private final SyncBatch unsynced = new SyncBatch();
  private final List<String> warnings = new ArrayList<>();
  private volatile @Nullable FileChannel file;
  private @Nullable Path filePath;
  private String currentName = "";
  private long outwardLinks;
  private long files;
  private long contentBytes;

  TreeWriter(AtomicFolder top) {
    this.top = top;
  }

  @Override
  public void start(TarEntry entry) throws IOException {
    currentName = entry.name();
    if (folders.isEmpty()) {
      folders.push(new Filling(top.path(), top.path()));
      return;
    }
    Path path = LocalNames.child(folders.element().current(), entry);
    try {
      create(path, entry);
    } catch (FileAlreadyExistsException e) {
      throw nameIsTaken(entry);
    } catch (FileSystemException e) {
      if (!takesPlainName(folders.element().current())) {
        throw e;
      }
      throw Refusals.cannotStore(
          entry.name(), Objects.requireNonNullElse(e.getReason(), "the file system refuses it"));
    }
    if (entry.kind() == TarEntry.Kind.FOLDER) {
      folders.push(new Filling(path, top.moveUpIfDeep(path)));
    }
  }

  private void create(Path path, TarEntry entry) throws IOException {
    switch (entry.kind()) {
      case FOLDER -> top.createFolder(path);
      case FILE -> {
        file = top.createFile(path, entry.executable());
        filePath = path;
        files++;
      }
      case LINK -> {
        try {
          top.createLink(path, LocalNames.linkTarget(path.getFileSystem(), entry));
        } catch (UnsupportedOperationException e) {
          throw Refusals.cannotStore(entry.name(), "this file system has no links");
        }
        if (entry.mayPointOutside() && ++outwardLinks <= MAX_LINK_WARNINGS) {
          warnings.add(
              "the link "
                  + Refusals.quote(entry.name())
                  + " may point outside the folder, to "
                  + Refusals.quote(entry.linkTarget()));
        }
      }
    }
  }

  /** Tells an entry that comes twice from one that only this file system takes for another. */
  private Failure nameIsTaken(TarEntry entry) throws IOException {
    try (DirectoryStream<Path> siblings = Files.newDirectoryStream(folders.element().current())) {
      for (Path sibling : siblings) {
        if (String.valueOf(sibling.getFileName()).equals(entry.lastPart())) {
          return Refusals.ofEntry(entry.name(), "comes twice");
        }
      }
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    return Refusals.cannotStore(
        entry.name(),
        "this file system takes it for an earlier entry, as when two names differ only in letter case");
  }

  /**
   * Tells a name that the file system refuses from a full or failing disk, since Java does not give
   * the error's number. The whole folder is deleted afterwards either way.
   */
  private boolean takesPlainName(Path folder) {
    try {
      Path plain = top.createFolder(folder.resolve(AtomicFolder.randomName()));
      top.createFile(plain.resolve("file"), false).close();
      return true;
    } catch (IOException diskTrouble) {
      return false;
    }
  }

  @Override
  public void content(ByteBuffer bytes) throws IOException {
    contentBytes += bytes.remaining();
    while (bytes.hasRemaining()) {
      Objects.requireNonNull(file).write(bytes);
    }
  }

  @Override
  public void end(TarEntry entry) throws IOException {
    if (entry.kind() == TarEntry.Kind.FILE) {
      Objects.requireNonNull(file).close();
      complete(Objects.requireNonNull(filePath), entry);
    } else if (entry.kind() == TarEntry.Kind.FOLDER) {
      Filling folder = folders.pop();
      if (!folder.current().equals(folder.place())) {
        // No path will reach what is inside once it has moved back.
        unsynced.sync();
        top.move(folder.current(), folder.place());
      }
      complete(folder.place(), entry);
      if (folders.isEmpty()) {
        unsynced.sync();
      }
    }
  }

  private void complete(Path path, TarEntry entry) throws IOException {
    FileTime time = FileTime.from(entry.modifiedSeconds(), TimeUnit.SECONDS);
    try {
      Files.getFileAttributeView(path, BasicFileAttributeView.class).setTimes(time, null, null);
    } catch (FileSystemException notAllowedHere) {
      // Some mounts let no one set a time. That is no reason to lose the content.
    }
    unsynced.add(path, entry.kind() == TarEntry.Kind.FOLDER);
  }

  /** Returns the entry that was started last, or an empty string. */
  String currentName() {
    return currentName;
  }

  long files() {
    return files;
  }

  long contentBytes() {
    return contentBytes;
  }

  List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    if (outwardLinks > MAX_LINK_WARNINGS) {
      all.add("more links may point outside the folder: " + outwardLinks + " in all");
    }
    return all;
  }

  @Override
  public void close() throws IOException {
    FileChannel open = file;
    if (open != null) {
      open.close();
    }
  }
}
