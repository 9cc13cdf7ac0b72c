package org.calibrationlock.io;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What the project's commands need to know about terminals. The JDK tells only whether input and
 * output are both on one, so on Unix the shell is asked.
 */
public final class Terminals {
  public static final Path STANDARD_OUTPUT = Path.of("/dev/fd/1");
  public static final Path STANDARD_ERROR = Path.of("/dev/fd/2");

  private static final int FILE_TYPE_BITS = 0xF000;
  private static final int CHARACTER_DEVICE = 0x2000;

  private Terminals() {}

  public static boolean isUnix() {
    return File.separatorChar == '/';
  }

  /** Returns whether a device, or one of the two standard streams above, is a terminal. */
  @SuppressWarnings("SystemConsoleNull") // JDK 17 has no Console.isTerminal.
  public static boolean isTerminal(Path output) {
    boolean standard = output.equals(STANDARD_OUTPUT) || output.equals(STANDARD_ERROR);
    if (!isUnix()) {
      return standard && System.console() != null;
    }
    try {
      if (((int) Files.getAttribute(output, "unix:mode") & FILE_TYPE_BITS) != CHARACTER_DEVICE) {
        return false;
      }
      String descriptor = output.equals(STANDARD_ERROR) ? "2" : "1";
      ProcessBuilder test =
          new ProcessBuilder("/bin/sh", "-c", "test -t " + descriptor).inheritIO();
      return (standard ? test : test.redirectOutput(Redirect.appendTo(output.toFile())))
              .start()
              .waitFor()
          == 0;
    } catch (IOException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Returns text with a visible escape for each character that could steer a terminal. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      int type = Character.getType(c);
      if (type == Character.CONTROL
          || type == Character.FORMAT
          || type == Character.LINE_SEPARATOR
          || type == Character.PARAGRAPH_SEPARATOR) {
        safe.append("\\x{").append(Integer.toHexString(c)).append('}');
      } else {
        safe.appendCodePoint(c);
      }
    }
    return safe.toString();
  }
}
