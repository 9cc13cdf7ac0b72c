package org.calibrationlock.calock.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.Result;
import org.junit.jupiter.api.Test;

class CalCryptIT extends EndToEnd {
  private static final Path RECORDED = ROOT.resolve("testdata/reference/calcrypt/level6");

  @Test
  void fourStepsWriteTheFilesAndLinesOfThePapersProgram() throws Exception {
    Result result =
        sh("calock -calcrypt 5 m Hello -v there && for i in 1 2 3; do calock -calcrypt m$i.cry; done")
            .ok();

    assertThat(result.out.lines())
        .containsExactly(
            "Transmit file: m1.cry (Key file: m1.key)",
            "Transmit file: m2.cry (Key file: m2.key)",
            "Transmit file: m3.cry",
            "Message file: m.txt");
    assertThat(result.err).contains("no secrecy");
    assertThat(Files.readString(file("m.txt"))).isEqualTo("Hello -v there\n");
    assertThat(permissions("m1.key")).isEqualTo("rw-------");
  }

  @Test
  void finishesARecordedRunThatWasSavedOnWindows() throws Exception {
    Files.createDirectory(file("mail"));
    for (String name : List.of("m1.key", "m2.key", "m2.cry")) {
      Files.writeString(
          file("mail/" + name),
          "\uFEFF" + Files.readString(RECORDED.resolve(name)).replace("\n", "\r\n"));
    }
    sh("calock -calcrypt mail/m2.cry && calock -calcrypt mail/m3.cry").ok();

    assertThat(file("mail/m3.cry")).hasSameBinaryContentAs(RECORDED.resolve("m3.cry"));
    assertThat(file("mail/m.txt")).hasSameBinaryContentAs(RECORDED.resolve("m.txt"));
  }

  @Test
  void writesBesideItsInputWhateverTheFileSays() throws Exception {
    Files.createDirectory(file("mail"));
    Files.writeString(
        file("mail/in.cry"),
        Files.readString(RECORDED.resolve("m1.cry")).replace("\"m\"", "\"../up\""));
    sh("calock -calcrypt mail/in.cry").ok();

    assertThat(files()).containsExactly("mail");
    assertThat(file("mail").toFile().list())
        .containsExactlyInAnyOrder("in.cry", "up2.cry", "up2.key");
  }

  @Test
  void keyFileIsNotReplacedWithoutForce() throws Exception {
    Files.writeString(file("m1.key"), "old");
    sh("calock -calcrypt 4 m hi").fails(3, "m1.key already exists");
    assertThat(files()).containsExactly("m1.key");

    sh("calock -calcrypt -force 4 m hi && calock -calcrypt 4 m hi -force").ok();
    assertThat(Files.readString(file("m1.key"))).startsWith("[\\\n");
  }

  @Test
  void whatThePapersProgramWouldGarbleOrEvaluateIsRefused() throws Exception {
    sh("calock -calcrypt 5 m 50% off").fails(1, "terminator");
    sh("calock -calcrypt 4 m too long").fails(1, "at most 5");
    sh("calock -calcrypt 11 m hi").fails(2, "3 to 10");
    Files.writeString(file("x.cry"), "[2, 3, open('made', 'w'), [], []]");
    sh("calock -calcrypt x.cry").fails(1, "not a valid .cry file");
    assertThat(files()).containsExactly("x.cry");
  }
}
