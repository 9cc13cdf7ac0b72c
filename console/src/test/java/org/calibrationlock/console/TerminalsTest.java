package org.calibrationlock.console;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalsTest {
  @ParameterizedTest
  @ValueSource(strings = {"/dev/null", "/dev/zero", ".", "missing"})
  void otherDevicesAndFilesAreNoTerminal(String name) {
    assertThat(Terminals.isTerminal(Path.of(name))).isFalse();
  }

  @Test
  void consoleOfAProcessWithRedirectedStreamsIsNotTaken() {
    assertThat(Terminals.console()).isNull();
  }

  @Test
  void whatTheLocaleCannotShowIsEscapedAndNeverAQuestionMark() {
    assertThat(Terminals.printable("é д😀\n", ISO_8859_1)).isEqualTo("é \\x{434}\\x{1f600}\\x{a}");
    assertThat(Terminals.printable("é д😀", UTF_8)).isEqualTo("é д😀");
  }

  @Test
  void whatCouldSteerATerminalIsEscaped() {
    assertThat(Terminals.printable("a\033[2J\u202E\né")).isEqualTo("a\\x{1b}[2J\\x{202e}\\x{a}é");
  }
}
