package org.calibrationlock;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.calibrationlock.internal.armor.ArmorReader;
import org.calibrationlock.internal.armor.ArmorWriter;
import org.calibrationlock.internal.cipher.wire.PassLengths;

/**
 * A pass as text, which survives mail: what {@code calock -rfc} writes. Armor protects nothing.
 * Both streams work in constant memory, stay failed, pass on what the wrapped stream throws, and
 * close it when they are closed. Each is for one thread at a time.
 *
 * <pre>{@code
 * try (InputStream pass = Armor.input(Files.newInputStream(savedMail))) {
 *   LockStreams.transfer(pass, target, key, StageSpec.openOwn());
 * }
 * }</pre>
 */
public final class Armor {
  private Armor() {}

  /**
   * Returns the bytes of the one pass in {@code saved}, as calock finds it: armored or binary,
   * alone or in a saved mail.
   *
   * <p>A read throws an {@code IOException} that names the cause if there is no pass, if its armor
   * is damaged, or if there is a second one. That is known only at the end of {@code saved}, so
   * read to the end before you rely on the result.
   */
  public static InputStream input(InputStream saved) {
    return new ArmorReader(
        Objects.requireNonNull(saved, "saved"),
        "the input",
        ArmorReader.FIRST_PASS,
        PassLengths::possibleFor,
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
