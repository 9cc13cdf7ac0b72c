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

/** Encrypts text as it is written, reads it back, and shows that a truncated stream is refused. */
public final class StreamEncryption {
  private StreamEncryption() {}

  /** Runs the example, which takes no arguments. */
  public static void main(String[] args) throws IOException {
    SecretKey key = RotationKey.generate(new SecureRandom());
    // Associated data is not stored. It binds the stream to its name, and decryption needs it
    // again.
    byte[] associatedData = "logs/monday".getBytes(UTF_8);

    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (Writer log =
        new OutputStreamWriter(LockStreams.output(stored, key, associatedData), UTF_8)) {
      for (int line = 1; line <= 10_000; line++) {
        log.write("line " + line + "\n");
      }
    }

    System.out.println(
        "Lines read back: " + countLines(stored.toByteArray(), stored.size(), key, associatedData));
    try {
      countLines(stored.toByteArray(), stored.size() - 1, key, associatedData);
    } catch (IOException e) {
      System.out.println("Without its last byte: " + e.getMessage());
    }
  }

  private static long countLines(byte[] stored, int length, SecretKey key, byte[] associatedData)
      throws IOException {
    try (InputStream log =
        LockStreams.input(
            new ByteArrayInputStream(stored, 0, length),
            key,
            StageSpec.openOwn(),
            associatedData)) {
      return new String(log.readAllBytes(), UTF_8).lines().count();
    }
  }
}
