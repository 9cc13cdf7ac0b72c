package org.calibrationlock.calock.terminal;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.calibrationlock.console.Stty;
import org.calibrationlock.console.Terminals;
import org.jspecify.annotations.Nullable;

/**
 * The user's terminal on Unix, held by this process alone and in a known mode, whatever mode it was
 * left in. Closing it puts that mode back, and so does Ctrl-C.
 */
final class Keyboard implements Closeable {
  /** Return ends a line, Ctrl-C works, and what is printed starts at the margin. */
  private static final String PLAIN = "icrnl -inlcr -igncr -istrip isig opost onlcr";

  /** Undoes each {@link Typing}, and gives the mode that a shell normally leaves. */
  private static final String USUAL = "icanon echo -echonl susp ^Z";

  /** How the terminal treats what is typed, in the words of stty. */
  enum Typing {
    LINES("icanon echo"),
    /** No Ctrl-Z, since the shell would switch the echo back on. */
    HIDDEN("icanon -echo echonl susp undef"),
    /** Each byte at once, with no limit on the length of a line. */
    BYTES("-icanon min 1 time 0");

    private final String settings;

    Typing(String settings) {
      this.settings = settings;
    }
  }

  private final Turn turn;
  private final FileInputStream keys;
  private final Thread restorer = new Thread(this::restoreOnExit);
  private volatile @Nullable String modeBefore;

  Keyboard() throws IOException {
    keys = new FileInputStream(Stty.TERMINAL);
    try {
      turn = Turn.take();
    } catch (IOException e) {
      keys.close();
      throw e;
    }
    Runtime.getRuntime().addShutdownHook(restorer);
  }

  /**
   * Sets a mode. With no working stty, only hidden typing fails: the rest is usually so already.
   */
  void set(Typing typing) throws Failure {
    try {
      if (modeBefore == null) {
        modeBefore = Stty.run(List.of("-g"));
      }
      String caseKept = Terminals.isLinux() ? " -iuclc " : " ";
      Stty.run(List.of((PLAIN + caseKept + typing.settings).split(" ", -1)));
    } catch (IOException e) {
      if (typing == Typing.HIDDEN) {
        throw Failure.trouble(
            "the terminal cannot hide what you type: " + e.getMessage(),
            "use -storepass:file or -storepass:env");
      }
    }
  }

  void print(String text) throws IOException {
    try (OutputStream screen = new FileOutputStream(Stty.TERMINAL)) {
      screen.write(text.getBytes(Report.localCharset()));
    }
  }

  /** Reads at least one byte into the array, and returns how many, or -1 after Ctrl-D. */
  int read(byte[] bytes) throws IOException {
    return keys.getChannel().read(ByteBuffer.wrap(bytes));
  }

  /** Makes every read fail, also one that another thread is waiting in. */
  void stopReading() throws IOException {
    keys.close();
  }

  boolean hasInput() throws IOException {
    return keys.available() > 0;
  }

  /** Drops all that was typed so far, half a line included. */
  void discardInput() throws IOException {
    set(Typing.BYTES);
    byte[] dropped = new byte[256];
    boolean more = hasInput();
    while (more) {
      more = read(dropped) > 0 && hasInput();
    }
    Arrays.fill(dropped, (byte) 0);
  }

  private void restoreOnExit() {
    restore();
    // The shell's prompt would follow the open question on its line.
    Report.note("");
  }

  private synchronized void restore() {
    String saved = modeBefore;
    if (saved == null) {
      return;
    }
    // Some versions of stty refuse their own saved state, so plainer settings follow it.
    for (String settings : List.of(saved, USUAL, "echo")) {
      try {
        Stty.run(List.of(settings.split(" ", -1)));
        modeBefore = null;
        return;
      } catch (IOException refused) {
        // The next settings may be accepted.
      }
    }
    Report.warn("the terminal may not show what you type; run stty sane");
  }

  @Override
  public void close() throws IOException {
    try (turn;
        keys) {
      restore();
      Runtime.getRuntime().removeShutdownHook(restorer);
    } catch (IllegalStateException shuttingDown) {
      throw new InterruptedIOException("interrupted");
    }
  }
}
