package org.calibrationlock.calock.tar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.calibrationlock.calock.terminal.Failure;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class FolderArchiveTest {
  @TempDir Path folder;
  private Path top;

  @BeforeEach
  void makeTree() throws Exception {
    top = folder.resolve("top");
    Trees.sh(
        folder,
        "mkdir -p top/d top/empty other; echo one >top/d/f; ln -s d top/l; echo SEC >other/f");
  }

  private Set<String> namesIn(FolderArchive archive) throws IOException {
    try (InputStream input = archive.open()) {
      Trees.unpack(input.readAllBytes(), folder.resolve("copy"));
    }
    return Trees.describe(folder.resolve("copy")).keySet();
  }

  @Test
  void surveyCountsAllAndFollowsNoLink() throws Exception {
    Trees.sh(top, "ln -s ../other out; ln d/f hard");
    FolderArchive archive = Trees.survey(top);

    assertThat(List.of(archive.folders(), archive.files(), archive.links(), archive.contentBytes()))
        .containsExactly(3L, 2L, 2L, 8L);
    assertThat(archive.archiveBytes()).isEqualTo((7 + 2 + 2) * 512);
    assertThat(namesIn(archive)).containsOnly("", "d", "d/f", "empty", "l", "out", "hard");
  }

  @Test
  void dotsGiveTheRealNameAndALinkGivesItsOwn() throws Exception {
    Trees.sh(folder, "ln -s top alias");

    assertThat(Trees.survey(top.resolve(".")).name()).isEqualTo("top");
    assertThat(Trees.survey(top.resolve("d/..")).name()).isEqualTo("top");
    assertThat(Trees.survey(folder.resolve("alias")).name()).isEqualTo("alias");
    assertThat(namesIn(Trees.survey(folder.resolve("alias")))).contains("d/f");
  }

  @Test
  void pipesAndNamedFilesAreLeftOutUnderAnyName() throws Exception {
    Trees.sh(top, "mkfifo pipe; echo key >store; ln store d/twin; ln -s top/store ../alias");
    List<String> warnings = new ArrayList<>();
    Map<Path, String> leftOut =
        Map.of(folder.resolve("alias"), "the keystore", folder.resolve("missing"), "the output");

    FolderArchive archive = FolderArchive.survey(top, leftOut, warnings::add);

    assertThat(warnings)
        .containsExactlyInAnyOrder(
            top + "/pipe is left out: it is a socket, a pipe or a device",
            top + "/store is left out: it is the keystore",
            top + "/d/twin is left out: it is the keystore");
    assertThat(namesIn(archive)).containsOnly("", "d", "d/f", "empty", "l");
  }

  @Test
  void whatAppearsAfterTheSurveyIsNotSent() throws Exception {
    FolderArchive archive = Trees.survey(top);
    Trees.sh(top, "echo new >new; mkdir d/new");

    assertThat(namesIn(archive)).containsOnly("", "d", "d/f", "empty", "l");
  }

  @ParameterizedTest
  @CsvSource({
    "rm d/f, d/f: it was removed",
    "rmdir empty, empty: it was removed",
    "rm l, l: it was removed",
    "echo >d/f, d/f: its size changed from 4 to 1",
    "echo more >>d/f, d/f: its size changed from 4 to 9",
    "echo two >d/f; touch -t 200001010000 d/f, d/f: it was modified",
    "touch -r d/f ../other/f; mv ../other/f d/f, d/f: it was replaced",
    "rm d/f; mkfifo d/f, d/f: it was replaced by another kind",
    "rm d/f; mkdir d/f, d/f: it was replaced by another kind",
    "ln -sf ../../other/f d/f, d/f: it was replaced by another kind",
    "mv d ..; ln -s ../other d, d: it was replaced by another kind",
    "mv d ..; mkfifo d, d: it was replaced by another kind",
    "mv d ..; mv ../other d, d: it was replaced",
    "mv l ..; ln -s e l, l: it was replaced",
    "cd ..; mv top old; ln -s other top, top: it was replaced",
    "cd ..; mv top old; mkfifo top, top: "
  })
  void changeAfterTheSurveyFailsTheStreamForGood(String script, String message) throws Exception {
    FolderArchive archive = Trees.survey(top);
    Trees.sh(top, script);

    try (InputStream input = archive.open()) {
      Failure failure = catchThrowableOfType(Failure.class, input::readAllBytes);

      assertThat(failure).hasMessageContaining(message);
      assertThat(failure.status()).isEqualTo(3);
      assertThatThrownBy(input::read).isSameAs(failure);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "echo >d/f, d/f: it shrank",
    "echo >>d/f, d/f: its size changed",
    "rm d/f, d/f: it was removed",
    "mv d ..; ln -s ../other d, d: it was replaced by another kind"
  })
  void changeDuringAFileFailsBeforeTheArchiveEnds(String script, String message) throws Exception {
    Files.write(top.resolve("d/f"), new byte[1 << 20]);
    FolderArchive archive = Trees.survey(top);

    try (InputStream input = archive.open()) {
      input.skipNBytes(400_000);
      assertThat((long) input.available()).isEqualTo(archive.archiveBytes() - 400_000);
      Trees.sh(top, script);

      assertThatThrownBy(input::readAllBytes).hasMessageContaining(message);
    }
  }

  /**
   * These swaps fall between the check of an entry and its opening, where a test cannot put them.
   */
  @Test
  void swapJustBeforeOpeningIsNeitherFollowedNorWaitedFor() throws Exception {
    Path name = Path.of("d");
    try (OpenFolder open = OpenFolder.open(top)) {
      BasicFileAttributes checked = open.attributes(name);
      Trees.sh(top, "mv d ..; ln -s ../other d");
      assertThatThrownBy(() -> open.openFolder(name, checked)).hasMessageContaining("replaced");
      assertThatThrownBy(() -> open.readLink(name, checked)).hasMessageContaining("replaced");
      Trees.sh(top, "rm d; ln -s ../other/f d");
      assertThatThrownBy(() -> open.openFile(name)).isInstanceOf(IOException.class);
      Trees.sh(top, "rm d; mkfifo d");
      assertThatThrownBy(() -> open.openFolder(name, checked)).isInstanceOf(IOException.class);

      PipeGuard guard = new PipeGuard();
      assertThatThrownBy(() -> guard.run(() -> guard.openFile(open, name).close()))
          .hasMessageContaining("another kind");
      guard.close(() -> {});
      // A writer releases the thread that was left behind.
      Trees.sh(top, "true >d");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"touch \"$(printf 'bad\\377')\"", "ln -s \"$(printf '\\377')\" bad"})
  void nameThatTheLocaleCannotReadIsRefused(String script) throws Exception {
    Trees.sh(top, script);

    assertThatThrownBy(() -> Trees.survey(top))
        .hasMessageContainingAll("top/bad", "cannot read in this locale");
  }

  @ParameterizedTest
  @ValueSource(strings = {"d", "d/f"})
  void whatCannotBeReadIsRefusedByTheSurvey(String name) throws Exception {
    Trees.sh(top, "chmod 0 " + name);
    assumeFalse(Files.isReadable(top.resolve(name)), "root reads any file");

    assertThatThrownBy(() -> Trees.survey(top)).hasMessageEndingWith(name + ": permission denied");
  }

  @Test
  void nameOverTheLimitIsRefusedByTheSurvey() throws IOException {
    try (FileSystem system = Trees.unixInMemory()) {
      Path inMemory = Files.createDirectory(system.getPath("top"));
      Files.createFile(inMemory.resolve("\u00e9".repeat(2046)));
      assertThat(Trees.survey(inMemory).files()).isOne();
      Files.createFile(inMemory.resolve("\u00e9".repeat(2046) + "n"));

      assertThatThrownBy(() -> Trees.survey(inMemory))
          .hasMessageContaining("4097 bytes, and the limit is 4096");
    }
  }

  @Test
  @Tag("slow")
  @Timeout(600)
  void entryAfterTheMillionthIsRefusedByTheSurvey() throws IOException {
    try (FileSystem system = Trees.unixInMemory()) {
      Path inMemory = Files.createDirectory(system.getPath("top"));
      for (int i = 1; i < 1_000_000; i++) {
        Files.createFile(inMemory.resolve("f" + i));
      }
      assertThat(Trees.survey(inMemory).files()).isEqualTo(999_999);
      Files.createFile(inMemory.resolve("last"));

      assertThatThrownBy(() -> Trees.survey(inMemory)).hasMessageContaining("more than 1000000");
    }
  }
}
