package org.calibrationlock.calock;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;

/** Lets the tests of other packages run any command in their own process. */
public final class Commands {
  private Commands() {}

  public static void run(List<String> words) throws IOException, GeneralSecurityException {
    Command.run(Command.parse(words));
  }
}
