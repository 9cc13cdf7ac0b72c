package org.calibrationlock.calock.terminal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.calibrationlock.calock.terminal.Keyboard.Typing;
import org.calibrationlock.console.Terminals;

/**
 * Data that is typed or pasted on the user's terminal. It is taken whole, in one turn, so that no
 * line of it can be read as a password or an answer, or be left over for the shell to run.
 */
public final class TypedInput {
  private static final int MAX_BYTES = 16 << 20;

  /** Linux drops, without a word, whatever follows this many bytes of a line. */
  private static final int FULL_LINE_BYTES = 4095;

  /** A paste is over once nothing has come for this long. */
  private static final int QUIET_MILLIS = 300;

  private static final int POLL_MILLIS = 10;
  private static final long DEV_TTY = 5 << 8;

  /** Ctrl-D, and what Linux makes of one that was typed before the mode changed. */
  private static final Pattern END_OF_INPUT = Pattern.compile("[\\x04\\x00]");

  private TypedInput() {}

  /** Returns whether a file is the terminal on which questions are asked. */
  public static boolean isPromptTerminal(Path path) throws IOException {
    if (!Terminals.isUnix() || !Terminals.isTerminal(path) || !Prompt.isPossible()) {
      return false;
    }
    long own = Turn.linuxDevice();
    long device = (long) Files.getAttribute(path, "unix:rdev");
    return own < 0 || device == own || device == DEV_TTY;
  }

  /** Reads lines, which the user can edit, up to Ctrl-D. */
  public static byte[] readMessage() throws IOException {
    try (Keyboard keyboard = new Keyboard()) {
      keyboard.set(Typing.LINES);
      keyboard.print("Type or paste the input, and end it with Ctrl-D.\n");
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      byte[] line = new byte[2 * FULL_LINE_BYTES];
      for (int length = keyboard.read(line); length > 0; length = keyboard.read(line)) {
        if (length > FULL_LINE_BYTES) {
          throw refusal(
              keyboard, "a line of the input was too long for the terminal, which cut it");
        }
        keep(keyboard, text, line, length);
      }
      return text.toByteArray();
    }
  }

  /** Reads up to Ctrl-D, or to the end of the paste that has {@code lastLine} unquoted in it. */
  public static byte[] readPass(String lastLine) throws IOException {
    Pattern last = Pattern.compile("(?m)^[^>\\n]*" + Pattern.quote(lastLine));
    try (Keyboard keyboard = new Keyboard()) {
      keyboard.set(Typing.BYTES);
      keyboard.print("Paste the pass.\n");
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      byte[] bytes = new byte[FULL_LINE_BYTES];
      String openLine = "";
      boolean whole = false;
      while (!whole || isStillComing(keyboard)) {
        String part = new String(bytes, 0, Math.max(0, keyboard.read(bytes)), ISO_8859_1);
        Matcher end = END_OF_INPUT.matcher(part);
        boolean ended = end.find();
        keep(keyboard, text, bytes, ended ? end.start() : part.length());
        if (ended || part.isEmpty()) {
          break;
        }
        String lines = openLine + part;
        whole |= last.matcher(lines).find();
        openLine =
            lines.substring(
                Math.max(lines.lastIndexOf('\n') + 1, lines.length() - FULL_LINE_BYTES));
      }
      keyboard.print(openLine.isEmpty() ? "" : "\n");
      return text.toByteArray();
    }
  }

  private static void keep(Keyboard keyboard, ByteArrayOutputStream text, byte[] bytes, int length)
      throws IOException {
    if (text.size() + length > MAX_BYTES) {
      throw refusal(keyboard, "the input on the terminal is over the limit of 16 MiB");
    }
    text.write(bytes, 0, length);
  }

  /** Drops the rest of a paste, which the shell would otherwise run. */
  private static Failure refusal(Keyboard keyboard, String message) throws IOException {
    do {
      keyboard.discardInput();
    } while (isStillComing(keyboard));
    return Failure.refused(message, "save it in a file, and name that with -in");
  }

  private static boolean isStillComing(Keyboard keyboard) throws IOException {
    for (int waited = 0; waited < QUIET_MILLIS && !keyboard.hasInput(); waited += POLL_MILLIS) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
    return keyboard.hasInput();
  }
}
