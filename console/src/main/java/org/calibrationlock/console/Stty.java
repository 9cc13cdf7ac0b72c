package org.calibrationlock.console;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Runs {@code stty} on the process's own terminal, since the JDK cannot read or set its modes. */
public final class Stty {
  public static final File TERMINAL = new File("/dev/tty");

  private static final int DEFAULT_COLUMNS = 80;

  private Stty() {}

  /** Returns what stty prints. It ignores interrupts, since stty may be restoring the terminal. */
  public static String run(List<String> arguments) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("stty").redirectInput(TERMINAL).redirectErrorStream(true);
    builder.command().addAll(arguments);
    Process stty = builder.start();
    String output;
    try (InputStream printed = stty.getInputStream()) {
      output = new String(printed.readAllBytes(), US_ASCII).strip();
    }
    if (stty.onExit().join().exitValue() != 0) {
      throw new IOException(output);
    }
    return output;
  }

  static int columns() {
    try {
      String size = run(List.of("size"));
      int columns = Integer.parseInt(size.substring(size.indexOf(' ') + 1));
      return columns > 0 ? columns : DEFAULT_COLUMNS;
    } catch (IOException | NumberFormatException unknown) {
      return DEFAULT_COLUMNS;
    }
  }
}
