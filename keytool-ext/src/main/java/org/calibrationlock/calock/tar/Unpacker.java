package org.calibrationlock.calock.tar;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.common.BulkOutputStream;
import org.calibrationlock.internal.store.files.AtomicFolder;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks the archive that is written to it, which may come from a stranger. The folder appears
 * only on commit: closing before that deletes everything, and so does Ctrl-C.
 *
 * <p>A refused archive and a name that cannot be stored here give a {@link Failure} with status 1,
 * and trouble with the disk gives one with status 3. After any of them, every call fails again.
 */
public final class Unpacker extends BulkOutputStream {
  private final Path parent;
  private final AtomicFolder folder;
  private final TreeWriter tree;
  private final TarReader reader;
  private @Nullable Failure failure;

  private Unpacker(Path parent, AtomicFolder folder) {
    this.parent = parent;
    this.folder = folder;
    tree = new TreeWriter(folder);
    reader = new TarReader(tree);
  }

  /** Starts a temporary folder, for its owner alone, in the folder that will hold the result. */
  public static Unpacker in(Path parent) throws Failure {
    try {
      return new Unpacker(parent, AtomicFolder.createIn(parent));
    } catch (IOException e) {
      throw Failure.cannotWrite("a new folder in " + parent.toAbsolutePath().normalize(), e);
    }
  }

  /**
   * Returns whether a message starts like a folder. This is for hints, never for deciding to
   * unpack.
   */
  public static boolean looksLikeArchive(byte[] start) {
    return start.length >= Ustar.BLOCK_BYTES
        && HeaderDecoder.fault(start) == null
        && (start[Ustar.TYPE_OFFSET] == '5' || start[Ustar.TYPE_OFFSET] == 'x');
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws Failure {
    requireNoFailure();
    try {
      reader.read(ByteBuffer.wrap(bytes, offset, length));
    } catch (IOException e) {
      throw fail(Refusals.quote(tree.currentName()) + " of " + description(), e);
    }
  }

  /**
   * Checks that the archive is whole, and syncs everything. A commit does this if it is not done.
   */
  public void finish() throws Failure {
    requireNoFailure();
    try {
      reader.finish();
    } catch (IOException e) {
      throw fail(description(), e);
    }
  }

  /**
   * Renames the folder to a target in its parent. It replaces nothing, not even an empty folder.
   */
  public void commit(Path target) throws Failure {
    commit(List.of(String.valueOf(target.getFileName())), target.toString());
  }

  /**
   * Like {@link #commit}, but takes the first of these names that is free, and returns its path.
   */
  public Path commitUnder(Iterable<String> names) throws Failure {
    return commit(names, description());
  }

  private Path commit(Iterable<String> names, String description) throws Failure {
    finish();
    try {
      return folder.commitUnder(names);
    } catch (IOException e) {
      throw fail(description, e);
    }
  }

  private String description() {
    return "the new folder in " + parent.toAbsolutePath().normalize();
  }

  private void requireNoFailure() throws Failure {
    if (failure != null) {
      throw failure;
    }
  }

  private Failure fail(String description, IOException cause) {
    failure = Failure.cannotWrite(description, cause);
    return failure;
  }

  /** Returns a line for each of the first links that may point outside, and one for the rest. */
  public List<String> warnings() {
    return tree.warnings();
  }

  public long files() {
    return tree.files();
  }

  public long contentBytes() {
    return tree.contentBytes();
  }

  /** Deletes everything, unless it was committed. Any thread may call this. */
  @Override
  public void close() throws IOException {
    try (folder) {
      tree.close();
    }
  }
}
