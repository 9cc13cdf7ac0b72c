package org.calibrationlock.internal.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.calibrationlock.calcrypt.KeyFile;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedTextTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 8191, 8192, 8193, 50_000})
  void textIsReadFromAPipeUpToItsLimit(int length) throws IOException {
    String text = "x".repeat(length);

    assertThat((CharSequence) SavedText.read(pipe(text), length)).hasToString(text);
    assertThat((CharSequence) SavedText.read(pipe(text), 1 << 20)).hasToString(text);
    assertThat((CharSequence) SavedText.read(pipe(text + "x"), length)).isNull();
  }

  @Test
  void invisibleMarksAreSpacingInEveryText() throws IOException {
    String hex = "0123456789abcdef".repeat(4);
    String marked = "\u200E" + hex.replace("0", "\u200B0\u00AD") + "\u202C";

    assertThat(Fingerprint.parse("\uFEFFSHA256:" + marked)).isEqualTo(Fingerprint.parse(hex));
    assertThat(ExchangeId.parse(marked)).isEqualTo(ExchangeId.parse(hex));
    assertThat(KeyFile.read(pipe("\u200E[\\\u200B\n[[2,\u20604]]]\uFEFF")))
        .isEqualTo(KeyFile.read(pipe("[[[2, 4]]]")));
  }

  /** Fails where a file stream on a pipe does, in JDK 17. */
  private static InputStream pipe(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8)) {
      @Override
      public byte[] readNBytes(int length) throws IOException {
        throw new IOException("Illegal seek");
      }

      @Override
      public synchronized byte[] readAllBytes() {
        throw new UnsupportedOperationException("Illegal seek");
      }
    };
  }
}
