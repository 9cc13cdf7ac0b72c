package org.calibrationlock.calock.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.calibrationlock.console.Terminals;
import org.jspecify.annotations.Nullable;

/**
 * Prints all of calock's text. Every line is escaped here, so no input can control the terminal.
 */
public final class Report {
  private Report() {}

  /** Prints a command's result. Unlike {@code System.out}, this notices a failed write. */
  public static void output(List<String> lines) throws Failure {
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      text.append(Terminals.printable(line, localCharset())).append(System.lineSeparator());
    }
    OutputStream output = StandardStreams.output();
    try {
      output.write(text.toString().getBytes(localCharset()));
    } catch (IOException e) {
      throw Failure.cannotWrite("standard output", e);
    }
  }

  public static Charset localCharset() {
    return firstSupported("native.encoding");
  }

  /** Returns the charset of standard error. A Windows console has a code page of its own. */
  static Charset errorCharset() {
    return firstSupported("stderr.encoding", "sun.stderr.encoding", "native.encoding");
  }

  private static Charset firstSupported(String... properties) {
    for (String property : properties) {
      String name = System.getProperty(property, "");
      if (!name.isEmpty() && Charset.isSupported(name)) {
        return Charset.forName(name);
      }
    }
    return US_ASCII;
  }

  /** Prints a message on standard error, where it cannot mix with data. */
  public static void note(String... lines) {
    for (String line : lines) {
      System.err.println(Terminals.printable(line, errorCharset()));
    }
  }

  public static void warn(String warning) {
    note("calock: warning: " + warning);
  }

  public static void failure(Failure failure, @Nullable Throwable trace) {
    note("calock: " + failure.getMessage(), "hint: " + failure.hint());
    for (Throwable cause = trace; cause != null; cause = cause.getCause()) {
      note(cause.toString());
      for (StackTraceElement frame : cause.getStackTrace()) {
        note("    at " + frame);
      }
    }
  }

  /**
   * Returns a name for use in a suggested command, or the placeholder if the name would need
   * quotes, which differ from shell to shell.
   */
  public static String shellWord(@Nullable Object name, String placeholder) {
    return name != null && name.toString().matches("[A-Za-z0-9_./][A-Za-z0-9_./+-]*")
        ? name.toString()
        : placeholder;
  }
}
