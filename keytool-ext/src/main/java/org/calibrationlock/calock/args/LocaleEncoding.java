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
 * Refuses names that the JVM altered on their way in. It reads them in the locale's encoding, and
 * puts U+FFFD for each byte that is not in it, so two different names may become one.
 */
public final class LocaleEncoding {
  private static final char REPLACEMENT = '\uFFFD';

  private LocaleEncoding() {}

  /**
   * Refuses an argument with a U+FFFD that the user did not type. The message does not repeat it.
   */
  static void requireIntact(String text, Object what) throws Failure {
    if (isAltered(text) && !commandLineHas(text)) {
      throw failure(what);
    }
  }

  /** Refuses a folder's name, from the system, that no longer leads to a folder. */
  public static void requireIntactFolder(String name, String what) throws Failure {
    if (isAltered(name)
        && !(charset().newEncoder().canEncode(name) && new File(name).isDirectory())) {
      throw failure("the name of " + what);
    }
  }

  private static boolean isAltered(String text) {
    return text.indexOf(REPLACEMENT) >= 0;
  }

  /** Linux keeps the bytes as they were given. Elsewhere there is no telling, and this says no. */
  private static boolean commandLineHas(String text) {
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

  private static Failure failure(Object what) {
    return Failure.trouble(
        what + " has bytes that Java cannot read in this locale, whose encoding is " + charset(),
        charset().equals(UTF_8)
            ? "use a name that is UTF-8, or the locale in which it was made; < and > take any file"
            : "for names outside ASCII, use a UTF-8 locale such as LC_ALL=C.UTF-8");
  }
}
