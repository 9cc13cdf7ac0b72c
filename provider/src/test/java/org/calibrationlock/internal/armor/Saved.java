package org.calibrationlock.internal.armor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.calibrationlock.Armor;
import org.calibrationlock.internal.common.PassPrefix;
import org.calibrationlock.testing.Streams;

/** Builds files as people save them. A string here holds one byte in each character. */
final class Saved {
  static final String PASS = pass(1, 1, 1000);
  static final String OTHER = pass(2, 1, 1000);
  static final String ARMOR = armor(PASS);

  private Saved() {}

  /** Returns a Sealed header and random bytes, which is all that the armor looks at. */
  static String pass(int exchange, int number, int length) {
    byte[] body = new byte[length - 44];
    new Random(31L * exchange + number + length).nextBytes(body);
    return PassPrefix.MAGIC
        + "\1\1\3"
        + Character.toString(exchange).repeat(32)
        + (char) number
        + new String(body, ISO_8859_1);
  }

  static String armor(String pass) {
    return ArmorWriter.BEGIN + "\n" + base64(pass, 64) + ArmorWriter.END + "\n";
  }

  static String base64(String bytes, int width) {
    return Base64.getMimeEncoder(width, new byte[] {'\n'}).encodeToString(bytes(bytes)) + "\n";
  }

  static String utf8(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  static String quote(String text) {
    return text.replaceAll("(?m)^", "> ");
  }

  static byte[] bytes(String file) {
    return file.getBytes(ISO_8859_1);
  }

  static String read(InputStream file) throws IOException {
    return new String(Armor.input(file).readAllBytes(), ISO_8859_1);
  }

  static void assertGives(String file, String pass) throws IOException {
    for (InputStream source : sources(file)) {
      assertThat(read(source)).as(file).isEqualTo(pass);
    }
  }

  static void assertRefused(String file, String cause) {
    for (InputStream source : sources(file)) {
      assertThatIOException().as(file).isThrownBy(() -> read(source)).withMessageContaining(cause);
    }
  }

  private static List<InputStream> sources(String file) {
    return List.of(
        new ByteArrayInputStream(bytes(file)),
        Streams.shortReads(bytes(file), 1, 1),
        Streams.shortReads(bytes(file), 200, 2));
  }
}
