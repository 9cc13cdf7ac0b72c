package org.calibrationlock.calock;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.regex.Pattern;
import org.calibrationlock.calock.args.Flag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CommandTest {
  @ParameterizedTest
  @EnumSource(Command.class)
  void helpNamesEachCommandAndItsOptions(Command command) {
    assertThat(String.join("\n", Help.of(Command.HELP))).contains(command.toString());
    assertThat(String.join("\n", Help.of(command))).contains(command.summary());
  }

  @Test
  void manualNamesEveryCommandAndOption() throws Exception {
    String manual = Files.readString(EndToEnd.ROOT.resolve("docs/calock.md"));
    assertThat(Command.values()).allMatch(command -> manual.contains("`" + command));
    assertThat(Flag.values())
        .allMatch(flag -> Pattern.compile("[` ]" + flag + "[` ]").matcher(manual).find());
  }

  @ParameterizedTest
  @EnumSource(Flag.class)
  void optionHasAValueNameAndChoicesExactlyWhenItsKindNeedsThem(Flag flag) {
    assertThat(flag.valueName().isEmpty()).isEqualTo(flag.value() == Flag.Value.NONE);
    assertThat(flag.choices().isEmpty()).isEqualTo(flag.value() != Flag.Value.CHOICE);
  }
}
