package org.calibrationlock;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.calibrationlock.internal.armor.ArmorReader;
import org.calibrationlock.internal.armor.ArmorWriter;
import org.calibrationlock.internal.cipher.wire.Header;

/**
 * Converts an encrypted message or pass to Base64 text between BEGIN and END lines, and back. Use
 * it for channels that carry only text, such as mail. It is the format of {@code calock -rfc}, and
 * adds no protection.
 *
 * <pre>{@code
 * Path file = Path.of("note.asc");
 * try (OutputStream text = Armor.output(Files.newOutputStream(file))) {
 *   text.write(ciphertext);
 * }
 * try (InputStream binary = Armor.input(Files.newInputStream(file))) {
 *   byte[] sameCiphertext = binary.readAllBytes();
 * }
 * }</pre>
 *
 * <p>Both streams use constant memory, pass on the wrapped stream's exceptions, keep failing after
 * a failure, and close the wrapped stream with their own. Use each from one thread at a time.
 */
public final class Armor {
  private Armor() {}

  /**
   * Returns a stream of the binary pass that {@code saved} contains. The pass may be armored or
   * binary, and alone or inside a saved mail.
   *
   * <p>A read throws an {@code IOException} that names the cause if there is no pass, if its armor
   * is damaged, or if there is a second one. Some of these show only at the end of {@code saved},
   * so read to the end before you rely on the result.
   */
  public static InputStream input(InputStream saved) {
    return new ArmorReader(
        Objects.requireNonNull(saved, "saved"),
        "the input",
        ArmorReader.FIRST_PASS,
        Header::possibleLengths,
        (message, problem) -> new IOException(message));
  }

  /**
   * Returns a stream that writes a pass to {@code text} as armor, in ASCII. Closing it writes the
   * END line, unless a write to {@code text} has failed.
   */
  public static OutputStream output(OutputStream text) {
    return new ArmorWriter(Objects.requireNonNull(text, "text"));
  }
}
