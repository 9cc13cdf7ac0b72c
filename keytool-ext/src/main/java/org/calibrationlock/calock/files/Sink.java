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
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.StandardStreams;
import org.calibrationlock.console.Terminals;
import org.calibrationlock.internal.store.files.AtomicFile;
import org.calibrationlock.internal.store.files.DiskSync;

/** An open {@link Target}. It names itself in its errors, and a file appears only on commit. */
public final class Sink extends OutputStream {
  private static final int FILE_TYPE_BITS = 0xF000;
  private static final int BLOCK_DEVICE = 0x6000;

  private final OutputStream output;
  private final Closeable commit;
  private final Closeable commitSynced;
  private final Closeable discard;
  private final String name;

  private Sink(
      OutputStream output,
      Closeable commit,
      Closeable commitSynced,
      Closeable discard,
      String name) {
    this.output = output;
    this.commit = commit;
    this.commitSynced = commitSynced;
    this.discard = discard;
    this.name = name;
  }

  static Sink of(AtomicFile file, boolean mayReplace, String name) {
    return new Sink(
        file.stream(),
        () -> file.commit(mayReplace),
        () -> file.commitSynced(mayReplace),
        file,
        name);
  }

  static Sink of(OutputStream stream, String name) {
    return new Sink(stream, stream, stream, stream, name);
  }

  /** Writes to an open descriptor, a pipe or a device, which {@code path} names. */
  static Sink of(FileOutputStream file, Path path, String name) {
    OutputStream stream = StandardStreams.writing(file);
    Closeable syncAndClose =
        () -> {
          sync(file.getChannel(), path);
          stream.close();
        };
    return new Sink(stream, stream, syncAndClose, stream, name);
  }

  /**
   * A descriptor may lead to a file that the shell has just created, so its folder is synced too.
   */
  private static void sync(FileChannel channel, Path path) throws IOException {
    if (isOnDisk(channel, path)) {
      DiskSync.file(channel);
    }
    if (Files.isRegularFile(path)) {
      Path file;
      try {
        file = path.toRealPath();
      } catch (NoSuchFileException | AccessDeniedException hasNoNameForUs) {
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
  public void write(int b) throws Failure {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws Failure {
    try {
      output.write(bytes, offset, length);
    } catch (IOException e) {
      throw Failure.cannotWrite(name, e);
    }
  }

  public void commit() throws Failure {
    finish(commit);
  }

  /** Like {@link #commit}, but also syncs a new file, a redirected stream or a block device. */
  public void commitSynced() throws Failure {
    finish(commitSynced);
  }

  private void finish(Closeable step) throws Failure {
    try {
      step.close();
    } catch (IOException e) {
      throw Failure.cannotWrite(name, e);
    }
  }

  @Override
  public void close() throws IOException {
    discard.close();
  }
}
