package org.calibrationlock.calock.files;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.args.LocaleEncoding;
import org.calibrationlock.calock.terminal.Failure;

/** Finds the keystore's path, both to open it and to keep outputs away from it. */
public final class KeystoreLocation {
  private KeystoreLocation() {}

  /** Returns the file that {@code -keystore} names, or else the default one. It need not exist. */
  public static Path of(Arguments arguments) throws Failure {
    String named = arguments.value(Flag.KEYSTORE);
    return named == null ? inHomeFolder() : Arguments.toPath(named);
  }

  /** Like {@link #of}, but empty if there is no home folder, and so no default keystore. */
  static Optional<Path> find(Arguments arguments) throws Failure {
    try {
      return Optional.of(of(arguments));
    } catch (Failure e) {
      if (arguments.has(Flag.KEYSTORE)) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** Falls back on HOME, because JDK 17 gives "?" as the home of a user with no account entry. */
  private static Path inHomeFolder() throws Failure {
    String named = "";
    for (String home : Arrays.asList(System.getProperty("user.home"), System.getenv("HOME"))) {
      if (home == null || home.isEmpty() || home.equals("?")) {
        continue;
      }
      LocaleEncoding.requireIntactFolder(home, "your home folder");
      if (new File(home).isDirectory()) {
        return Arguments.toPath(home).resolve(".calock.p12");
      }
      named = " " + home;
    }
    throw Failure.trouble(
        "your home folder" + named + " cannot be found, so the keystore has no default place",
        "set HOME to a folder that exists, or name the store with -keystore");
  }
}
