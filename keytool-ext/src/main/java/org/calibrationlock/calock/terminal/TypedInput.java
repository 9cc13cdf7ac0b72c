package org.calibrationlock.calock.terminal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.calibrationlock.calock.terminal.TerminalSession.InputMode;
import org.calibrationlock.console.Terminals;

/**
 * Reads data that is typed or pasted on the user's terminal. All of it is read in one session, so
 * that no line can be mistaken for a password or an answer, or be left for the shell to run.
 */
public final class TypedInput {
  private static final int MAX_BYTES = 16 << 20;

  /** Linux silently drops the rest of a line that is longer than this. */
  private static final int MAX_LINE_BYTES = 4095;

  /** Ctrl-D, or the NUL that Linux turns it into if it was typed before the mode changed. */
  private static final Pattern END_OF_INPUT = Pattern.compile("[\\x04\\x00]");

  private TypedInput() {}

  /** Returns whether a file is the terminal on which questions are asked. */
  public static boolean isPromptTerminal(Path path) throws IOException {
    return Terminals.isUnix()
        && Terminals.isTerminal(path)
        && Prompt.isPossible()
        && ControllingTerminal.isSameAs(path);
  }

  /** Reads lines, which the user can edit, up to Ctrl-D. */
  public static byte[] readMessage() throws IOException {
    try (TerminalSession terminal = new TerminalSession()) {
      terminal.setMode(InputMode.LINES);
      terminal.print("Type or paste the input, and end it with Ctrl-D.\n");
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      byte[] line = new byte[2 * MAX_LINE_BYTES];
      for (int length = terminal.read(line); length > 0; length = terminal.read(line)) {
        if (length > MAX_LINE_BYTES) {
          throw discardAndRefuse(
              terminal, "a line of the input was too long for the terminal, which cut it");
        }
        append(terminal, text, line, length);
      }
      return text.toByteArray();
    }
  }

  /**
   * Reads a pasted pass, up to Ctrl-D or to the end of the paste that contains {@code lastLine}. A
   * line that is quoted with {@code >} does not count, since it belongs to an earlier mail.
   */
  public static byte[] readPass(String lastLine) throws IOException {
    Pattern last = Pattern.compile("(?m)^[^>\\n]*" + Pattern.quote(lastLine));
    try (TerminalSession terminal = new TerminalSession()) {
      terminal.setMode(InputMode.BYTES);
      terminal.print("Paste the pass.\n");
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      byte[] bytes = new byte[MAX_LINE_BYTES];
      String unfinishedLine = "";
      boolean sawLastLine = false;
      while (!sawLastLine || terminal.awaitMoreInput()) {
        String part = new String(bytes, 0, Math.max(0, terminal.read(bytes)), ISO_8859_1);
        Matcher end = END_OF_INPUT.matcher(part);
        boolean ended = end.find();
        append(terminal, text, bytes, ended ? end.start() : part.length());
        if (ended || part.isEmpty()) {
          break;
        }
        String lines = unfinishedLine + part;
        sawLastLine |= last.matcher(lines).find();
        unfinishedLine =
            lines.substring(Math.max(lines.lastIndexOf('\n') + 1, lines.length() - MAX_LINE_BYTES));
      }
      terminal.print(unfinishedLine.isEmpty() ? "" : "\n");
      return text.toByteArray();
    }
  }

  private static void append(
      TerminalSession terminal, ByteArrayOutputStream text, byte[] bytes, int length)
      throws IOException {
    if (text.size() + length > MAX_BYTES) {
      throw discardAndRefuse(terminal, "the input on the terminal is over the limit of 16 MiB");
    }
    text.write(bytes, 0, length);
  }

  /** Discards the rest of a paste, which the shell would otherwise run, and returns the failure. */
  private static Failure discardAndRefuse(TerminalSession terminal, String message)
      throws IOException {
    do {
      terminal.discardInput();
    } while (terminal.awaitMoreInput());
    return Failure.refused(message, "save it in a file, and name that with -in");
  }
}
