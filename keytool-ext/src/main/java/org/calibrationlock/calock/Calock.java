package org.calibrationlock.calock;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.calock.terminal.StandardStreams;
import org.calibrationlock.internal.store.files.TemporaryFiles;

/** The entry point: parses the arguments, runs one command, and exits with its status. */
public final class Calock {
  private Calock() {}

  /** Runs calock, and exits with 0 done, 1 refused, 2 wrong usage or 3 trouble with a file. */
  public static void main(String[] words) {
    System.setErr(StandardStreams.error());
    System.exit(run(List.of(words)));
  }

  static int run(List<String> words) {
    boolean verbose = false;
    try {
      Arguments arguments = Command.parse(words);
      verbose = arguments.has(Flag.VERBOSE);
      Runtime.getRuntime().addShutdownHook(new CleanUp());
      Command.run(arguments);
      return 0;
    } catch (IOException | GeneralSecurityException | RuntimeException | OutOfMemoryError e) {
      Failure failure = Failure.of(e);
      Report.failure(failure, verbose ? e : null);
      return failure.status();
    }
  }

  /** Deletes temporary files at exit. Ctrl-C runs shutdown hooks, but no {@code finally} block. */
  private static final class CleanUp extends Thread {
    @Override
    public void run() {
      try {
        TemporaryFiles.abandon();
      } catch (IOException e) {
        Report.warn("a temporary file could not be removed: " + e.getMessage());
      }
    }
  }
}
