package org.calibrationlock.calock.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.calibrationlock.console.Terminals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileNamesTest {
  @ParameterizedTest
  @CsvSource({
    "report.pdf, report.pdf, report-1.pdf",
    "my notes (2).tar.gz, my notes (2).tar.gz, my notes (2)-1.tar.gz",
    "console, console, console-1",
    "'', received, received-1",
    ".., received, received-1",
    "' ', received, received-1",
    "../../etc/passwd, passwd, passwd-1",
    "/tmp/, received, received-1",
    "C:\\Users\\x.txt, x.txt, x-1.txt",
    ".bashrc, bashrc, bashrc-1",
    "-rf, rf, rf-1",
    "end., end, end-1",
    "a\u202Efdp.exe, a_fdp.exe, a_fdp-1.exe",
    "a\033[2Jb, a_[2Jb, a_[2Jb-1",
    "nul, received-nul, received-nul-1",
    "Com1.tar.gz, received-Com1.tar.gz, received-Com1-1.tar.gz"
  })
  void plainNameIsKeptAndAnyOtherRepaired(String offered, String first, String second) {
    assertThat(FileNames.candidates(offered)).startsWith(first, second);
  }

  @Test
  void nameThatIsTooLongIsFollowedByOneThatFits() {
    assertThat(FileNames.candidates("x".repeat(1000) + ".txt").get(1))
        .isEqualTo("x".repeat(200) + ".txt");
  }

  @Test
  void noCandidateIsEverAPathAnOptionHiddenOrAbleToSteerATerminal() {
    List<String> parts =
        List.of(
            "/", "\\", ".", "..", "-", " ", "\0", "\n", "\u200B", "\u2028", "\u009b", "con", "LPT1",
            ":", "a", "é", "😀", ".txt");
    Random random = new Random(14);
    for (int run = 0; run < 150; run++) {
      StringBuilder offered = new StringBuilder();
      random
          .ints(1 + random.nextInt(5), 0, parts.size())
          .forEach(i -> offered.append(parts.get(i)));

      assertThat(FileNames.candidates(offered.toString()))
          .isNotEmpty()
          .allMatch(
              name ->
                  !name.contains("/") && !name.contains("\\") && ".-".indexOf(name.charAt(0)) < 0)
          .allMatch(name -> Terminals.printable(name).equals(name));
    }
  }

  @Test
  void nameThatAStrictFileSystemRefusesKeepsItsStartAndItsExtension() {
    List<String> names = FileNames.candidates("Why? " + "x".repeat(300) + ".tar.gz");

    assertThat(names.stream().filter(name -> !name.contains("?") && name.length() <= 255))
        .startsWith("Why_ " + "x".repeat(195) + ".tar.gz");
    assertThat(names.stream().filter(name -> !name.contains("?") && name.length() <= 143))
        .startsWith("Why_ " + "x".repeat(95) + ".tar.gz");
    assertThat(names.stream().filter(name -> name.length() <= 30))
        .startsWith("Why__xxxxxxxxxxx.tar.gz", "Why__xxxxxxxxxxx-1.tar.gz");
  }
}
