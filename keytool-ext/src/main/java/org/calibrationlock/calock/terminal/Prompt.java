package org.calibrationlock.calock.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Console;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.calibrationlock.console.Terminals;
import org.jspecify.annotations.Nullable;

/**
 * Questions on the terminal itself, never on the standard streams, which may carry data. The JDK's
 * console needs both of those, so on Unix this uses {@code /dev/tty} and {@code stty}.
 */
public final class Prompt {
  private static final File TTY = new File("/dev/tty");
  private static final int MAX_ANSWER = 4096;

  private Prompt() {}

  public static boolean isPossible() {
    if (!Terminals.isUnix()) {
      return console() != null;
    }
    try {
      new RandomAccessFile(TTY, "r").close();
      return true;
    } catch (IOException noTerminal) {
      return false;
    }
  }

  /** Shows the lines, and returns whether the answer to the last is yes. */
  public static boolean confirm(List<String> lines) throws IOException {
    String question =
        String.join(System.lineSeparator(), lines.stream().map(Terminals::printable).toList());
    Console console = console();
    String answer =
        console == null
            ? new String(ask(question))
            : String.valueOf(console.readLine("%s", question));
    return List.of("y", "yes").contains(answer.strip().toLowerCase(Locale.ROOT));
  }

  public static char[] password(String question) throws IOException {
    Console console = console();
    if (console != null) {
      char[] typed = console.readPassword("%s", question);
      return typed == null ? new char[0] : typed;
    }
    String settings = stty("-g");
    Thread restore = new Thread(() -> restore(settings));
    Runtime.getRuntime().addShutdownHook(restore);
    try {
      stty("-echo", "echonl");
      return ask(question);
    } finally {
      restore(settings);
      Runtime.getRuntime().removeShutdownHook(restore);
    }
  }

  private static @Nullable Console console() {
    return Terminals.isUnix() ? null : Terminals.console();
  }

  private static char[] ask(String question) throws IOException {
    char[] line = new char[MAX_ANSWER];
    try (RandomAccessFile tty = new RandomAccessFile(TTY, "rw")) {
      tty.write(question.getBytes(Report.localCharset()));
      int length = 0;
      for (int c = tty.read(); c >= 0 && c != '\n' && length < line.length; c = tty.read()) {
        line[length++] = (char) c;
      }
      return Arrays.copyOf(line, length);
    } finally {
      Arrays.fill(line, '\0');
    }
  }

  private static void restore(String settings) {
    try {
      stty(settings);
    } catch (IOException e) {
      Report.warn("the terminal may not show what you type; run stty sane");
    }
  }

  private static String stty(String... arguments) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("stty").redirectInput(TTY).redirectErrorStream(true);
    builder.command().addAll(List.of(arguments));
    Process stty = builder.start();
    String output = new String(stty.getInputStream().readAllBytes(), US_ASCII).strip();
    try {
      if (stty.waitFor() != 0) {
        throw Failure.trouble(
            "the terminal cannot hide what you type: " + output,
            "use -storepass:file or -storepass:env");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
    return output;
  }
}
