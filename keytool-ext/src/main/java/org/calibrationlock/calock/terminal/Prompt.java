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
import org.calibrationlock.calock.terminal.TerminalSession.InputMode;
import org.calibrationlock.console.Stty;
import org.calibrationlock.console.Terminals;
import org.jspecify.annotations.Nullable;

/**
 * Asks questions on the terminal itself, since the standard streams may carry data. The JDK's
 * console works only when neither is redirected, so Unix uses a {@link TerminalSession} instead.
 */
public final class Prompt {
  private static final int MAX_ANSWER_CHARS = 4096;

  private Prompt() {}

  /** Returns whether the process has a terminal to ask on. */
  public static boolean isPossible() {
    if (!Terminals.isUnix()) {
      return windowsConsole() != null;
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
   * Like {@link #confirm}, but first discards what was typed ahead, and then calls {@code show}.
   * That receives a handle with which another thread can cancel the question. The Windows console
   * can neither discard nor cancel.
   */
  public static boolean confirmAfter(Consumer<Closeable> show, List<String> lines)
      throws IOException {
    if (windowsConsole() != null) {
      show.accept(() -> {});
      return confirm(lines);
    }
    try (TerminalSession terminal = new TerminalSession()) {
      terminal.discardInput();
      terminal.setMode(InputMode.LINES);
      show.accept(terminal::stopReading);
      return isYes(new String(ask(terminal, join(lines))));
    }
  }

  /** Shows the lines, and returns the answer to the last, with the echo on. */
  public static String line(List<String> lines) throws IOException {
    Console console = windowsConsole();
    if (console != null) {
      return Objects.requireNonNullElse(console.readLine("%s", join(lines)), "");
    }
    try (TerminalSession terminal = new TerminalSession()) {
      terminal.setMode(InputMode.LINES);
      return new String(ask(terminal, join(lines)));
    }
  }

  /** Asks all the questions in one session, so that the echo stays off between them. */
  public static List<char[]> passwords(String... questions) throws IOException {
    List<char[]> answers = new ArrayList<>();
    Console console = windowsConsole();
    if (console != null) {
      for (String question : questions) {
        answers.add(Objects.requireNonNullElse(console.readPassword("%s", question), new char[0]));
      }
      return answers;
    }
    try (TerminalSession terminal = new TerminalSession()) {
      terminal.setMode(InputMode.HIDDEN);
      for (String question : questions) {
        answers.add(ask(terminal, question));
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
        lines.stream().map(line -> Terminals.printable(line, Report.localCharset())).toList());
  }

  private static @Nullable Console windowsConsole() {
    return Terminals.isUnix() ? null : Terminals.console();
  }

  private static char[] ask(TerminalSession terminal, String question) throws IOException {
    char[] line = new char[MAX_ANSWER_CHARS];
    byte[] key = new byte[1];
    boolean entered = false;
    try {
      terminal.print(question);
      int length = 0;
      while (!entered && length < line.length && terminal.read(key) > 0) {
        entered = key[0] == '\n' || key[0] == '\r';
        if (!entered) {
          line[length++] = (char) Byte.toUnsignedInt(key[0]);
        }
      }
      return Arrays.copyOf(line, length);
    } finally {
      Arrays.fill(line, '\0');
      if (!entered) {
        terminal.print("\n");
      }
    }
  }
}
