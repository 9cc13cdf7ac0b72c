package org.calibrationlock.calock;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;
import org.calibrationlock.io.TemporaryFiles;

/** The entry point: parses the arguments, runs one command, and turns its end into a status. */
public final class Calock {
  private Calock() {}

  /** Runs calock, and exits with 0 done, 1 refused, 2 wrong usage or 3 trouble with a file. */
  public static void main(String[] words) {
    System.exit(run(List.of(words)));
  }

  private static int run(List<String> words) {
    boolean verbose = false;
    try {
      Arguments arguments = ArgumentParser.parse(words);
      verbose = arguments.has(Flag.VERBOSE);
      if (arguments.has(Flag.HELP)) {
        Report.output(Help.of(arguments.command()));
      } else {
        run(arguments);
      }
      return 0;
    } catch (IOException | GeneralSecurityException | RuntimeException | OutOfMemoryError e) {
      Failure failure = Failure.of(e);
      Report.failure(failure, verbose ? e : null);
      return failure.status();
    }
  }

  private static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Runtime.getRuntime().addShutdownHook(new CleanUp());
    switch (arguments.command()) {
      case HELP -> Report.output(Help.of(Command.HELP));
      case VERSION ->
          Report.output(List.of("calock " + Calock.class.getPackage().getImplementationVersion()));
      case GENSECKEY -> new KeyCommands(arguments).generate();
      case LIST -> new KeyCommands(arguments).list();
      case DELETE -> new KeyCommands(arguments).delete();
      case CHANGEALIAS -> new KeyCommands(arguments).changeAlias();
      case STOREPASSWD -> new KeyCommands(arguments).changePassword();
      case PRINTFINGERPRINT -> new KeyCommands(arguments).printFingerprint();
      case IMPORTPEER -> new KeyCommands(arguments).importPeer();
      case IMPORTKEY -> new KeyCommands(arguments).importKey();
      case EXPORTKEY -> new KeyCommands(arguments).exportKey();
      case LOCK -> new StageCommands(arguments).lock();
      case ADDLOCK -> new StageCommands(arguments).addLock();
      case REMOVELOCK -> new StageCommands(arguments).removeLock();
      case OPEN -> new StageCommands(arguments).open();
      case PRINTPASS -> PrintPass.run(arguments);
      case DEMO -> Demo.run(arguments);
      case CALCRYPT -> new CalCryptCommand(arguments).run();
    }
  }

  /** Runs on an interrupt too, when no {@code finally} block does. */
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
