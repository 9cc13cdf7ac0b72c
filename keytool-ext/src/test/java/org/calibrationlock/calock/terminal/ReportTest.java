package org.calibrationlock.calock.terminal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReportTest {
  @Test
  void whatTheLocaleCannotShowIsEscapedAndNeverAQuestionMark() {
    assertThat(Report.printable("é д😀\n", ISO_8859_1)).isEqualTo("é \\x{434}\\x{1f600}\\x{a}");
    assertThat(Report.printable("é д😀", UTF_8)).isEqualTo("é д😀");
  }
}
