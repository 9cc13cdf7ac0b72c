package org.calibrationlock.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.security.SecureRandom;
import javax.crypto.SecretKey;
import org.calibrationlock.LockStreams;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;

/** Encrypts text as it is written, reads it back, and shows what a cut stream does. */
public final class StreamEncryption {
  private StreamEncryption() {}

  /** Takes no arguments. */
  public static void main(String[] args) throws IOException {
    SecretKey key = RotationKey.generate(new SecureRandom());
    // Associated data is not stored. It ties the stream to its place, and must be given again.
    byte[] place = "logs/monday".getBytes(UTF_8);

    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (Writer log = new OutputStreamWriter(LockStreams.output(stored, key, place), UTF_8)) {
      for (int line = 1; line <= 10_000; line++) {
        log.write("line " + line + "\n");
      }
    }

    System.out.println(
        "Lines read back: " + countLines(stored.toByteArray(), stored.size(), key, place));
    try {
      countLines(stored.toByteArray(), stored.size() - 1, key, place);
    } catch (IOException e) {
      System.out.println("Without its last byte: " + e.getMessage());
    }
  }

  private static long countLines(byte[] stored, int length, SecretKey key, byte[] place)
      throws IOException {
    try (InputStream log =
        LockStreams.input(
            new ByteArrayInputStream(stored, 0, length), key, StageSpec.openOwn(), place)) {
      return new String(log.readAllBytes(), UTF_8).lines().count();
    }
  }
}
