package org.calibrationlock.calock.terminal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lets one calock process at a time use a terminal. Otherwise the first of two in a pipeline would
 * switch the echo back on while the second is still asking for its password.
 *
 * <p>{@code /dev/tty} is the same file for all terminals, so the lock is on the real device. If
 * that cannot be opened, as after {@code su}, it is on an empty file that belongs to the user.
 */
final class TerminalLock {
  private TerminalLock() {}

  /**
   * Waits for the lock. If locking is impossible it goes on without, as most commands run alone.
   */
  static Closeable acquire() throws IOException {
    Closeable lock =
        lockOrNull(() -> FileChannel.open(ControllingTerminal.pseudoTerminalFile(), WRITE));
    if (lock == null) {
      lock = lockOrNull(TerminalLock::openLockFile);
    }
    return lock != null ? lock : () -> {};
  }

  private interface Opener {
    FileChannel open() throws IOException;
  }

  private static @Nullable FileChannel lockOrNull(Opener opener) throws IOException {
    FileChannel channel = null;
    try {
      channel = opener.open();
      channel.lock();
      return channel;
    } catch (FileLockInterruptionException e) {
      throw e;
    } catch (IOException e) {
      if (channel != null) {
        channel.close();
      }
      return null;
    }
  }

  private static FileChannel openLockFile() throws IOException {
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    // java.base cannot tell the user's id, but a new file shows it.
    Path probe = Files.createTempFile(folder, "calock", null);
    Object user = Files.getAttribute(probe, "unix:uid");
    Files.delete(probe);
    Path file =
        folder.resolve("calock-" + user + "-terminal-" + ControllingTerminal.id() + ".lock");
    FileChannel channel =
        FileChannel.open(
            file,
            Set.of(CREATE, READ, WRITE, NOFOLLOW_LINKS),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    if (!user.equals(Files.getAttribute(file, "unix:uid", NOFOLLOW_LINKS))) {
      // That user could hold the lock for ever.
      channel.close();
      throw new IOException(file + " belongs to another user");
    }
    return channel;
  }
}
