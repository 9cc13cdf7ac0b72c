package org.calibrationlock.calock.terminal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One calock's turn at its terminal. Without turns, the first of two in a pipe would switch the
 * echo back on while the second is still asking for its password.
 *
 * <p>{@code /dev/tty} is one file for all terminals, so the lock is on the real device. Where that
 * cannot be had, as after {@code su}, it is on an empty file of the user's own.
 */
final class Turn implements Closeable {
  private static final int PTS_MAJOR = 136;

  private final @Nullable FileChannel locked;

  private Turn(@Nullable FileChannel locked) {
    this.locked = locked;
  }

  /** Waits for the turn. If no lock can be had, it goes on without: most commands are alone. */
  static Turn take() throws IOException {
    long device = linuxDevice();
    FileChannel locked = null;
    if (((device >> 8) & 0xFFF) == PTS_MAJOR) {
      long minor = (device & 0xFF) | ((device >> 12) & 0xFFF00);
      locked = lock(() -> FileChannel.open(Path.of("/dev/pts/" + minor), WRITE));
    }
    return new Turn(locked == null ? lock(() -> openOwnFile(device)) : locked);
  }

  /** Returns the number of the process's terminal as Linux gives it: 0 for none, -1 if unknown. */
  static long linuxDevice() {
    try {
      String status = Files.readString(Path.of("/proc/self/stat"), ISO_8859_1);
      // After the program's name come its state, parent, group, session and terminal.
      return Long.parseLong(status.substring(status.lastIndexOf(')') + 2).split(" ", -1)[4]);
    } catch (IOException e) {
      return -1;
    }
  }

  private interface Opener {
    FileChannel open() throws IOException;
  }

  private static @Nullable FileChannel lock(Opener opener) throws IOException {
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

  private static FileChannel openOwnFile(long device) throws IOException {
    String terminal = device < 0 ? nameFromPs() : Long.toString(device);
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    Path probe = Files.createTempFile(folder, "calock", null);
    Object user = Files.getAttribute(probe, "unix:uid");
    Files.delete(probe);
    Path file = folder.resolve("calock-" + user + "-terminal-" + terminal + ".lock");
    FileChannel channel =
        FileChannel.open(
            file,
            Set.of(CREATE, READ, WRITE, NOFOLLOW_LINKS),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    if (!user.equals(Files.getAttribute(file, "unix:uid", NOFOLLOW_LINKS))) {
      // Its owner could hold it for ever.
      channel.close();
      throw new IOException(file + " belongs to another user");
    }
    return channel;
  }

  private static String nameFromPs() throws IOException {
    String self = Long.toString(ProcessHandle.current().pid());
    try (InputStream name =
        new ProcessBuilder("ps", "-o", "tty=", "-p", self).start().getInputStream()) {
      return new String(name.readAllBytes(), US_ASCII).replaceAll("\\W", "");
    }
  }

  @Override
  public void close() throws IOException {
    if (locked != null) {
      locked.close();
    }
  }
}
