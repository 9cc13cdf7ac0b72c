package org.calibrationlock.calock.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import org.calibrationlock.calock.terminal.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceTest {
  @TempDir Path folder;

  @Test
  void fileSaysHowMuchIsLeftSoThatStagesReadAhead() throws Exception {
    try (Source source = Source.open(Files.write(folder.resolve("file"), new byte[1000]))) {
      assertThat(source.available()).isEqualTo(1000);
      assertThat(source.readNBytes(300)).hasSize(300);
      assertThat(source.available()).isEqualTo(700);
    }
  }

  @Test
  void fileThatShrinksIsAFailureThatSaysSo() throws Exception {
    Path file = Files.write(folder.resolve("file"), new byte[1000]);
    try (Source source = Source.open(file)) {
      Files.write(file, new byte[400]);

      assertThatThrownBy(source::readAllBytes)
          .isInstanceOf(Failure.class)
          .hasMessageContaining("shrank from 1000 to 400 bytes");
    }
  }
}
