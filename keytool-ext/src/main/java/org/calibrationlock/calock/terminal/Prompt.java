package org.calibrationlock.calock.terminal;

import java.io.Closeable;
import java.io.Console;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.calibrationlock.calock.terminal.Keyboard.Typing;
import org.calibrationlock.console.Stty;
import org.calibrationlock.console.Terminals;
import org.jspecify.annotations.Nullable;

/**
 * Questions on the terminal itself, never on the standard streams, which may carry data. The JDK's
 * console needs both of those, so on Unix this uses a {@link Keyboard}.
 */
public final class Prompt {
  private static final int MAX_ANSWER = 4096;

  private Prompt() {}

  public static boolean isPossible() {
    if (!Terminals.isUnix()) {
      return console() != null;
    }
    try {
      new FileInputStream(Stty.TERMINAL).close();
      return true;
    } catch (IOException noTerminal) {
      return false;
    }
  }

  /** Shows the lines, and returns whether the answer to the last is yes. */
  public static boolean confirm(List<String> lines) throws IOException {
    return isYes(line(lines));
  }

  /**
   * Like {@link #confirm}, but takes no answer that was typed before {@code show} ran. That is
   * given a way to withdraw the question from another thread. The Windows console allows neither.
   */
  public static boolean confirmAfter(Consumer<Closeable> show, List<String> lines)
      throws IOException {
    if (console() != null) {
      show.accept(() -> {});
      return confirm(lines);
    }
    try (Keyboard keyboard = new Keyboard()) {
      keyboard.discardInput();
      keyboard.set(Typing.LINES);
      show.accept(keyboard::stopReading);
      return isYes(new String(ask(keyboard, join(lines))));
    }
  }

  /** Shows the lines, and returns the answer to the last, which is seen as it is typed. */
  public static String line(List<String> lines) throws IOException {
    Console console = console();
    if (console != null) {
      return Objects.requireNonNullElse(console.readLine("%s", join(lines)), "");
    }
    try (Keyboard keyboard = new Keyboard()) {
      keyboard.set(Typing.LINES);
      return new String(ask(keyboard, join(lines)));
    }
  }

  public static char[] password(String question) throws IOException {
    return passwords(question).get(0);
  }

  /** Asks each question in one turn at the terminal, with the echo off throughout. */
  public static List<char[]> passwords(String... questions) throws IOException {
    List<char[]> answers = new ArrayList<>();
    Console console = console();
    if (console != null) {
      for (String question : questions) {
        answers.add(Objects.requireNonNullElse(console.readPassword("%s", question), new char[0]));
      }
      return answers;
    }
    try (Keyboard keyboard = new Keyboard()) {
      keyboard.set(Typing.HIDDEN);
      for (String question : questions) {
        answers.add(ask(keyboard, question));
      }
      return answers;
    }
  }

  private static boolean isYes(String answer) {
    return List.of("y", "yes").contains(answer.strip().toLowerCase(Locale.ROOT));
  }

  private static String join(List<String> lines) {
    return String.join(
        System.lineSeparator(),
        lines.stream().map(line -> Report.printable(line, Report.localCharset())).toList());
  }

  private static @Nullable Console console() {
    return Terminals.isUnix() ? null : Terminals.console();
  }

  private static char[] ask(Keyboard keyboard, String question) throws IOException {
    char[] line = new char[MAX_ANSWER];
    byte[] key = new byte[1];
    boolean entered = false;
    try {
      keyboard.print(question);
      int length = 0;
      while (!entered && length < line.length && keyboard.read(key) > 0) {
        entered = key[0] == '\n' || key[0] == '\r';
        if (!entered) {
          line[length++] = (char) Byte.toUnsignedInt(key[0]);
        }
      }
      return Arrays.copyOf(line, length);
    } finally {
      Arrays.fill(line, '\0');
      if (!entered) {
        keyboard.print("\n");
      }
    }
  }
}
