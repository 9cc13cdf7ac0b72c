package org.calibrationlock.internal.store.files;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegularFileInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 50, 100, 999})
  void fileThatShrinksFailsWhereverItsNewEndIs(int newSize) throws Exception {
    Path file = Files.write(folder.resolve("file"), new byte[1000]);
    try (InputStream input = RegularFileInput.open(file)) {
      assertThat(input.readNBytes(100)).hasSize(100);
      Files.write(file, new byte[newSize]);

      assertThatThrownBy(input::readAllBytes).hasMessageContaining("from 1000 to " + newSize);
    }
  }

  @Test
  void fileMayGrowAndBeReadFromAnOffset() throws Exception {
    Path file = Files.writeString(folder.resolve("file"), "abc");
    try (RegularFileInput input = new RegularFileInput(FileChannel.open(file).position(1), "")) {
      assertThat(input.remainingBytes()).isEqualTo(2);
      Files.writeString(file, "def", APPEND);

      assertThat(input).hasContent("bcdef");
    }
  }

  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @ValueSource(strings = {"/proc/version", "/sys/devices/system/cpu/online"})
  void fileWhoseStatedSizeIsNotItsLengthIsReadWhole(String name) throws Exception {
    try (InputStream input = RegularFileInput.open(Path.of(name))) {
      assertThat(input.readAllBytes()).isNotEmpty().isEqualTo(Files.readAllBytes(Path.of(name)));
    }
  }
}
