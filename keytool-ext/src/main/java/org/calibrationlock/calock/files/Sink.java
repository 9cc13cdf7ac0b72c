package org.calibrationlock.calock.files;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.calibrationlock.calock.tar.Unpacker;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.calock.terminal.StandardStreams;
import org.calibrationlock.console.Terminals;
import org.calibrationlock.internal.common.BulkOutputStream;
import org.calibrationlock.internal.store.files.AtomicFile;
import org.calibrationlock.internal.store.files.DiskSync;

/**
 * An open {@link Target}, whose exceptions include its name. A file or a folder appears only on
 * commit: closing the sink before that discards it.
 */
public final class Sink extends BulkOutputStream {
  private static final int FILE_TYPE_BITS = 0xF000;
  private static final int BLOCK_DEVICE = 0x6000;

  private interface Commit {
    void run(boolean sync) throws IOException;
  }

  private final OutputStream output;
  private final Commit commit;
  private final Closeable resource;
  private final String name;

  /** Writes to a temporary file, which gets its final name on commit. */
  Sink(AtomicFile file, boolean mayReplace, String name) {
    this.name = name;
    output = file.stream();
    resource = file;
    commit =
        sync -> {
          if (sync) {
            file.commitSynced(mayReplace);
          } else {
            file.commit(mayReplace);
          }
        };
  }

  /** Unpacks into a temporary folder, which is always synced, and renamed on commit. */
  Sink(Unpacker unpacker, Path folder, String name) {
    this.name = name;
    output = unpacker;
    resource = unpacker;
    commit =
        sync -> {
          unpacker.commit(folder);
          unpacker.warnings().forEach(Report::warn);
        };
  }

  /** Writes to an open descriptor, a pipe or a device, which {@code path} names. */
  Sink(FileOutputStream stream, Path path, String name) {
    this.name = name;
    output = StandardStreams.writing(stream);
    resource = output;
    commit =
        sync -> {
          if (sync) {
            syncStream(stream.getChannel(), path);
          }
          output.close();
        };
  }

  /** Also syncs the folder of a redirected file, since the shell may have just created it. */
  private static void syncStream(FileChannel channel, Path path) throws IOException {
    if (isOnDisk(channel, path)) {
      DiskSync.file(channel);
    }
    if (Files.isRegularFile(path)) {
      Path file;
      try {
        file = path.toRealPath();
      } catch (NoSuchFileException | AccessDeniedException deletedOrUnreachable) {
        return;
      }
      DiskSync.folderOf(file);
    }
  }

  private static boolean isOnDisk(FileChannel channel, Path path) throws IOException {
    if (Files.exists(path) && Terminals.isUnix()) {
      int type = (int) Files.getAttribute(path, "unix:mode") & FILE_TYPE_BITS;
      return type == BLOCK_DEVICE || Files.isRegularFile(path);
    }
    // Without /dev/fd, as on Windows, only its size tells a file from a pipe or a console.
    try {
      return channel.size() > 0;
    } catch (IOException hasNoSize) {
      return false;
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws Failure {
    try {
      output.write(bytes, offset, length);
    } catch (IOException e) {
      throw Failure.cannotWrite(name, e);
    }
  }

  /** Does the slow part of a folder's commit ahead of it: checks the archive's end, and syncs. */
  public void prepareCommit() throws Failure {
    if (output instanceof Unpacker unpacker) {
      unpacker.finish();
    }
  }

  /** Gives a file or a folder its final name, or closes a stream. */
  public void commit() throws Failure {
    finish(false);
  }

  /** Like {@link #commit}, but also syncs a new file, a redirected stream or a block device. */
  public void commitSynced() throws Failure {
    finish(true);
  }

  private void finish(boolean sync) throws Failure {
    try {
      commit.run(sync);
    } catch (IOException e) {
      throw Failure.cannotWrite(name, e);
    }
  }

  @Override
  public void close() throws IOException {
    resource.close();
  }
}
