package org.calibrationlock.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Detects terminals, and makes text safe to print on one. The JDK can tell only whether input and
 * output are both terminals. So on Unix this looks at the device, and if that is not enough, runs
 * the shell's {@code test -t}.
 */
public final class Terminals {
  public static final Path STANDARD_INPUT = Path.of("/dev/fd/0");
  public static final Path STANDARD_OUTPUT = Path.of("/dev/fd/1");
  public static final Path STANDARD_ERROR = Path.of("/dev/fd/2");

  private static final int FILE_TYPE_BITS = 0xF000;
  private static final int CHARACTER_DEVICE = 0x2000;

  private Terminals() {}

  public static boolean isUnix() {
    return File.separatorChar == '/';
  }

  public static boolean isLinux() {
    return "Linux".equals(System.getProperty("os.name"));
  }

  /** Returns the JDK's console if it is a terminal. JDK 22 to 24 have one under redirection too. */
  @SuppressWarnings("SystemConsoleNull") // JDK 17 has no Console.isTerminal.
  public static @Nullable Console console() {
    Console console = System.console();
    if (console == null || Runtime.version().feature() < 22) {
      return console;
    }
    try {
      return (boolean) Console.class.getMethod("isTerminal").invoke(console) ? console : null;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Console.isTerminal is missing", e);
    }
  }

  /** Returns whether a device, or one of the standard streams above, is a terminal. */
  public static boolean isTerminal(Path path) {
    int descriptor = List.of(STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR).indexOf(path);
    if (!isUnix()) {
      return descriptor >= 0 && console() != null;
    }
    try {
      if (!isDevice(path) || Files.isSameFile(path, Path.of("/dev/null"))) {
        return false;
      }
      return (isLinux() && isLinuxTerminal((long) Files.getAttribute(path, "unix:rdev")))
          || shellSeesTerminal(path, descriptor);
    } catch (IOException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Returns whether a file is a Unix character device, such as a terminal or /dev/null. */
  public static boolean isDevice(Path path) {
    try {
      return isUnix()
          && ((int) Files.getAttribute(path, "unix:mode") & FILE_TYPE_BITS) == CHARACTER_DEVICE;
    } catch (IOException missing) {
      return false;
    }
  }

  /** Linux has fixed major numbers: 4 and 5 for consoles and /dev/tty, 136 to 143 for /dev/pts. */
  private static boolean isLinuxTerminal(long device) {
    long major = (device >> 8) & 0xFFF;
    return major == 4 || major == 5 || (major >= 136 && major <= 143);
  }

  private static boolean shellSeesTerminal(Path path, int descriptor)
      throws IOException, InterruptedException {
    ProcessBuilder test =
        new ProcessBuilder("/bin/sh", "-c", "test -t " + (descriptor < 0 ? 1 : descriptor))
            .inheritIO();
    if (descriptor < 0) {
      test.redirectOutput(Redirect.appendTo(path.toFile()));
    }
    return test.start().waitFor() == 0;
  }

  /** Returns text with a visible escape for each character that could control a terminal. */
  public static String printable(String text) {
    return printable(text, UTF_8);
  }

  /** Also escapes what the charset lacks. As question marks, two names could look the same. */
  public static String printable(String text, Charset charset) {
    CharsetEncoder encoder = charset.newEncoder();
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      int type = Character.getType(c);
      if (type == Character.CONTROL
          || type == Character.FORMAT
          || type == Character.LINE_SEPARATOR
          || type == Character.PARAGRAPH_SEPARATOR
          || (c > '~' && !encoder.canEncode(Character.toString(c)))) {
        safe.append("\\x{").append(Integer.toHexString(c)).append('}');
      } else {
        safe.appendCodePoint(c);
      }
    }
    return safe.toString();
  }
}
