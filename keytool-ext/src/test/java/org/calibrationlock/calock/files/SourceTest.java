package org.calibrationlock.calock.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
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
}
