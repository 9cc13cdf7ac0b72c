package org.calibrationlock.internal.store.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FreeNameTest {
  @TempDir Path folder;

  @Test
  void fileTakesTheFirstNameThatIsFreeAndFitsEvenIfOthersWereTakenMeanwhile() throws Exception {
    try (AtomicFile file = AtomicFile.createIn(folder)) {
      file.stream().write('n');
      Files.writeString(folder.resolve("taken"), "old");
      Files.createSymbolicLink(folder.resolve("link"), Path.of("elsewhere"));

      assertThat(file.commitUnder(List.of("taken", "link", "x".repeat(300), "free", "spare")))
          .hasFileName("free")
          .hasContent("n");
    }
    assertThat(folder.resolve("taken")).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("taken", "link", "free");
  }

  @Test
  void withNoFreeNameNothingIsLeft() throws Exception {
    Files.writeString(folder.resolve("taken"), "old");
    try (AtomicFile file = AtomicFile.createIn(folder)) {
      assertThatThrownBy(() -> file.commitUnder(List.of("taken")))
          .isInstanceOf(FileAlreadyExistsException.class);
    }
    assertThat(folder.toFile().list()).containsExactly("taken");
  }
}
