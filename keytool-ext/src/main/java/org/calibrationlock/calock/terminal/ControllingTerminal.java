package org.calibrationlock.calock.terminal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Finds out which device {@code /dev/tty} stands for in this process. Java has no call for that, so
 * this reads {@code /proc} on Linux and runs {@code ps} elsewhere.
 */
final class ControllingTerminal {
  /** The device number of /dev/tty itself on Linux: major 5, minor 0. */
  private static final long DEV_TTY = 5 << 8;

  private static final int PTS_MAJOR = 136;
  private static final long UNKNOWN = -1;

  private ControllingTerminal() {}

  /** Returns whether a terminal is this process's own. Outside Linux, any terminal counts. */
  static boolean isSameAs(Path terminal) throws IOException {
    long own = linuxDeviceNumber();
    long device = (long) Files.getAttribute(terminal, "unix:rdev");
    return own == UNKNOWN || device == own || device == DEV_TTY;
  }

  /** Returns the terminal's file under {@code /dev/pts}, or throws if it has none. */
  static Path pseudoTerminalFile() throws IOException {
    long device = linuxDeviceNumber();
    if (((device >> 8) & 0xFFF) != PTS_MAJOR) {
      throw new IOException("the terminal is not a Linux pseudo-terminal");
    }
    long minor = (device & 0xFF) | ((device >> 12) & 0xFFF00);
    return Path.of("/dev/pts/" + minor);
  }

  /** Returns a word that is the same for all processes on this terminal, and fits a file name. */
  static String id() throws IOException {
    long device = linuxDeviceNumber();
    if (device != UNKNOWN) {
      return Long.toString(device);
    }
    String self = Long.toString(ProcessHandle.current().pid());
    try (InputStream name =
        new ProcessBuilder("ps", "-o", "tty=", "-p", self).start().getInputStream()) {
      return new String(name.readAllBytes(), ISO_8859_1).replaceAll("\\W", "");
    }
  }

  private static long linuxDeviceNumber() {
    try {
      String status = Files.readString(Path.of("/proc/self/stat"), ISO_8859_1);
      // After the program's name come its state, parent, group, session and terminal.
      return Long.parseLong(status.substring(status.lastIndexOf(')') + 2).split(" ", -1)[4]);
    } catch (IOException notLinux) {
      return UNKNOWN;
    }
  }
}
