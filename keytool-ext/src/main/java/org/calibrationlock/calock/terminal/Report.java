package org.calibrationlock.calock.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.List;
import org.calibrationlock.console.Terminals;
import org.jspecify.annotations.Nullable;

/** All the text that calock prints. Each line is made printable here, whatever went into it. */
public final class Report {
  private Report() {}

  /** Prints a command's result. Unlike {@code System.out}, this notices a failed write. */
  public static void output(List<String> lines) throws Failure {
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      text.append(printable(line, localCharset())).append(System.lineSeparator());
    }
    OutputStream output = StandardStreams.output();
    try {
      output.write(text.toString().getBytes(localCharset()));
    } catch (IOException e) {
      throw Failure.cannotWrite("standard output", e);
    }
  }

  public static Charset localCharset() {
    return charset("native.encoding");
  }

  /** A Windows console has a code page of its own, which these properties give. */
  static Charset noteCharset() {
    return charset("stderr.encoding", "sun.stderr.encoding", "native.encoding");
  }

  private static Charset charset(String... properties) {
    for (String property : properties) {
      String name = System.getProperty(property, "");
      if (!name.isEmpty() && Charset.isSupported(name)) {
        return Charset.forName(name);
      }
    }
    return US_ASCII;
  }

  /** Also escapes what the charset lacks: as question marks, two names would look the same. */
  static String printable(String line, Charset charset) {
    CharsetEncoder encoder = charset.newEncoder();
    String text = Terminals.printable(line);
    if (encoder.canEncode(text)) {
      return text;
    }
    StringBuilder shown = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      String character = Character.toString(c);
      shown.append(encoder.canEncode(character) ? character : Terminals.escape(c));
    }
    return shown.toString();
  }

  /** Tells the user something, on standard error, apart from any data. */
  public static void note(String... lines) {
    for (String line : lines) {
      System.err.println(printable(line, noteCharset()));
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
  public static String shellWord(@Nullable Object name, String placeholder) {
    return name != null && name.toString().matches("[A-Za-z0-9_./][A-Za-z0-9_./+-]*")
        ? name.toString()
        : placeholder;
  }
}
