package org.calibrationlock.conformance;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import org.apache.commons.cli.ParseException;
import org.calibrationlock.calcrypt.CalCryptFormatException;
import org.calibrationlock.console.Terminals;
import org.jspecify.annotations.Nullable;

/** The entry point: runs one of the five commands, and maps its outcome to an exit status. */
public final class Conformance {
  private static final String USAGE =
      """
      Usage: java -jar calock-conformance.jar COMMAND

        vectors [-providerclass C] [-providerpath JAR] [DIR]
            run the vector files, by default those in this jar, against a provider
        tables
            compute the paper's three tables, beside the printed values
        census -level 3|4 [-forms 3|7] [-out DIR]
            visit every primary that rotations reach, and print their number
        codes -level 3|4    |    codes -level 3 -all
            list every P code over the signs of the first primary, or of all 30
        audit PASS1 PASS2 PASS3
            recover a Textbook or .cry message with no key, to standard output

      Exit status: 0 done, 1 a case failed or the input was refused, 2 wrong usage,
      3 trouble with a file.
      """;

  private Conformance() {}

  /** Runs a command, and exits with its status. */
  public static void main(String[] args) {
    int status = run(args);
    System.exit(
        System.out.checkError()
            ? fail(3, "cannot write standard output", "check that there is room")
            : status);
  }

  private static int run(String[] args) {
    if (Arrays.stream(args).anyMatch(word -> word.matches("--?help|-h"))) {
      System.out.print(USAGE);
      return 0;
    }
    try {
      return ConformanceCommands.run(args) ? 0 : 1;
    } catch (ParseException e) {
      return fail(2, e.getMessage(), "-help lists the commands and their options");
    } catch (GeneralSecurityException | CalCryptFormatException e) {
      return fail(1, e.getMessage(), "give passes 1, 2 and 3 of one exchange, in that order");
    } catch (IOException e) {
      return fail(3, describe(e), "check the name, the permissions and the contents");
    }
  }

  private static String describe(IOException e) {
    if (e instanceof NoSuchFileException) {
      return e.getMessage() + ": no such file or folder";
    }
    if (e instanceof FileAlreadyExistsException) {
      return e.getMessage() + " already exists";
    }
    return e.getMessage() + (e instanceof AccessDeniedException ? ": permission denied" : "");
  }

  private static int fail(int status, @Nullable String message, String hint) {
    System.err.println(Terminals.printable("calock-conformance: " + message));
    System.err.println("hint: " + hint);
    return status;
  }
}
