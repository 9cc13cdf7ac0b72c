package org.calibrationlock.calock.store;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Decoding;
import org.calibrationlock.calock.terminal.Failure;

/** Finds the default keystore. For a user with no account entry, JDK 17 gives "?" as the home. */
public final class HomeFolder {
  private HomeFolder() {}

  public static boolean isFound() {
    try {
      keystore();
      return true;
    } catch (Failure e) {
      return false;
    }
  }

  /** Returns the default keystore's place: in the JVM's home folder, or failing that in HOME. */
  static Path keystore() throws Failure {
    String named = "";
    for (String home : Arrays.asList(System.getProperty("user.home"), System.getenv("HOME"))) {
      if (home == null || home.isEmpty() || home.equals("?")) {
        continue;
      }
      Decoding.requireIntactFolder(home, "your home folder");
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
