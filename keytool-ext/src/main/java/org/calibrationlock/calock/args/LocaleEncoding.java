package org.calibrationlock.calock.args;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.calibrationlock.calock.terminal.Failure;

/**
 * Refuses names that the JVM decoded wrongly. It decodes arguments in the locale's encoding and
 * replaces each invalid byte with U+FFFD, so two different names could become the same one.
 */
public final class LocaleEncoding {
  private static final char REPLACEMENT = '\uFFFD';

  private LocaleEncoding() {}

  /**
   * Refuses an argument with a U+FFFD that the user did not type. It may be a password, so the
   * message describes it as {@code what}.
   */
  static void requireIntact(String text, String what) throws Failure {
    if (hasReplacement(text) && !wasTyped(text)) {
      throw failure(what);
    }
  }

  /** Refuses a folder name from the system, such as the home folder, that decoding has damaged. */
  public static void requireIntactFolder(String name, String what) throws Failure {
    if (hasReplacement(name)
        && !(charset().newEncoder().canEncode(name) && new File(name).isDirectory())) {
      throw failure("the name of " + what);
    }
  }

  private static boolean hasReplacement(String text) {
    return text.indexOf(REPLACEMENT) >= 0;
  }

  /**
   * Returns whether the user really typed this text. Java has no call for the undecoded arguments,
   * so this reads Linux's copy, and returns false on other systems.
   */
  private static boolean wasTyped(String text) {
    try {
      byte[] given = Files.readAllBytes(Path.of("/proc/self/cmdline"));
      return charset().newDecoder().decode(ByteBuffer.wrap(given)).toString().contains(text);
    } catch (IOException unknownOrNotInThisEncoding) {
      return false;
    }
  }

  private static Charset charset() {
    String name = System.getProperty("sun.jnu.encoding", "UTF-8");
    return Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
  }

  private static Failure failure(String what) {
    return Failure.trouble(
        what + " has bytes that Java cannot read in this locale, whose encoding is " + charset(),
        charset().equals(UTF_8)
            ? "use a name that is UTF-8, or the locale in which it was made; < and > take any file"
            : "for names outside ASCII, use a UTF-8 locale such as LC_ALL=C.UTF-8");
  }
}
