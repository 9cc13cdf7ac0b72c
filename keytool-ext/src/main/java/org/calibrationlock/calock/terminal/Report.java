package org.calibrationlock.calock.terminal;

import static org.calibrationlock.console.Terminals.printable;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the text that calock prints. Each line is made printable here, whatever went into it. */
public final class Report {
  private Report() {}

  /** Prints a command's result. Unlike {@code System.out}, this notices a failed write. */
  public static void output(List<String> lines) throws Failure {
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      text.append(printable(line)).append(System.lineSeparator());
    }
    try {
      new FileOutputStream(FileDescriptor.out).write(text.toString().getBytes(localCharset()));
    } catch (IOException e) {
      throw Failure.cannotWrite("standard output", e);
    }
  }

  public static Charset localCharset() {
    return Charset.forName(System.getProperty("native.encoding"));
  }

  /** Tells the user something, on standard error, apart from any data. */
  public static void note(String... lines) {
    for (String line : lines) {
      System.err.println(printable(line));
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
   * Returns a name as a word of a suggested command. Shells differ in their quoting, so a name that
   * would need any gives way to a placeholder.
   */
  public static String word(@Nullable Object name, String placeholder) {
    return name != null && name.toString().matches("[A-Za-z0-9_./][A-Za-z0-9_./+-]*")
        ? name.toString()
        : placeholder;
  }
}
