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
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.calibrationlock.console.Stty;
import org.calibrationlock.console.Terminals;
import org.jspecify.annotations.Nullable;

/**
 * Exclusive use of the user's terminal on Unix, in a known mode. Closing the session restores the
 * mode that the terminal had before, and so does Ctrl-C.
 */
final class TerminalSession implements Closeable {
  /** Part of every mode: Return ends a line, Ctrl-C works, and output starts at the margin. */
  private static final String BASE_SETTINGS = "icrnl -inlcr -igncr -istrip isig opost onlcr";

  /** Undoes each {@link InputMode}, and gives the mode that a shell normally leaves. */
  private static final String USUAL_SETTINGS = "icanon echo -echonl susp ^Z";

  private static final int END_OF_PASTE_MILLIS = 300;
  private static final int POLL_MILLIS = 10;

  /** How the terminal treats what is typed, as settings for stty. */
  enum InputMode {
    LINES("icanon echo"),
    /** For passwords. Ctrl-Z is disabled, since the shell would switch the echo back on. */
    HIDDEN("icanon -echo echonl susp undef"),
    /** Delivers each byte as it comes, so that a line may have any length. */
    BYTES("-icanon min 1 time 0");

    private final String settings;

    InputMode(String settings) {
      this.settings = settings;
    }
  }

  private final Closeable lock;
  private final FileInputStream input;
  private final Thread shutdownHook = new Thread(this::restoreOnExit);
  private volatile @Nullable String savedState;

  TerminalSession() throws IOException {
    input = new FileInputStream(Stty.TERMINAL);
    try {
      lock = TerminalLock.acquire();
    } catch (IOException e) {
      input.close();
      throw e;
    }
    Runtime.getRuntime().addShutdownHook(shutdownHook);
  }

  /** Sets a mode. If stty fails, only {@code HIDDEN} throws: the others mostly work without it. */
  void setMode(InputMode mode) throws Failure {
    try {
      if (savedState == null) {
        savedState = Stty.run(List.of("-g"));
      }
      String keepCase = Terminals.isLinux() ? " -iuclc " : " ";
      Stty.run(List.of((BASE_SETTINGS + keepCase + mode.settings).split(" ", -1)));
    } catch (IOException e) {
      if (mode == InputMode.HIDDEN) {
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
    return input.getChannel().read(ByteBuffer.wrap(bytes));
  }

  /** Makes all reads fail, including one that another thread is blocked in. */
  void stopReading() throws IOException {
    input.close();
  }

  /**
   * Returns whether more input arrives before a paste can be taken as finished. This polls, since
   * Java has no read with a timeout on a terminal.
   */
  boolean awaitMoreInput() throws IOException {
    for (int waited = 0; waited < END_OF_PASTE_MILLIS && !hasInput(); waited += POLL_MILLIS) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
    return hasInput();
  }

  private boolean hasInput() throws IOException {
    return input.available() > 0;
  }

  /** Discards everything typed so far, including an unfinished line. */
  void discardInput() throws IOException {
    setMode(InputMode.BYTES);
    byte[] dropped = new byte[256];
    while (hasInput() && read(dropped) > 0) {
      Arrays.fill(dropped, (byte) 0);
    }
  }

  private void restoreOnExit() {
    restore();
    // Ends the unanswered question's line, so that the shell's prompt starts on a new one.
    Report.note("");
  }

  private synchronized void restore() {
    String saved = savedState;
    if (saved == null) {
      return;
    }
    // Some versions of stty refuse their own saved state, so plainer settings follow it.
    for (String settings : List.of(saved, USUAL_SETTINGS, "echo")) {
      try {
        Stty.run(List.of(settings.split(" ", -1)));
        savedState = null;
        return;
      } catch (IOException refused) {
        // The next settings may be accepted.
      }
    }
    Report.warn("the terminal may not show what you type; run stty sane");
  }

  @Override
  public void close() throws IOException {
    try (lock;
        input) {
      restore();
      Runtime.getRuntime().removeShutdownHook(shutdownHook);
    } catch (IllegalStateException shuttingDown) {
      throw new InterruptedIOException("interrupted");
    }
  }
}
