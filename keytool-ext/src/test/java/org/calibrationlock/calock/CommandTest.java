package org.calibrationlock.calock;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.calibrationlock.calock.args.CommandSyntax;
import org.calibrationlock.calock.args.Flag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest {
  private static final Pattern CALL =
      Pattern.compile("(?: *\\w+\\$)? +(?:[^|]*\\| )?calock (-[^#|<>]*)");

  @ParameterizedTest
  @EnumSource(Command.class)
  void helpNamesEachCommandAndItsOptions(Command command) {
    assertThat(String.join("\n", Help.of(Command.HELP))).contains(command.toString());
    assertThat(String.join("\n", Help.of(command))).contains(command.summary());
  }

  @ParameterizedTest
  @EnumSource(Command.class)
  void helpOfEachCommandHasAnExampleThatParses(Command command) throws Exception {
    assertThat(commandsIn(Help.of(command)))
        .contains(command == Command.HELP ? Command.SEND : command);
  }

  @ParameterizedTest
  @EnumSource(Command.class)
  void helpFitsEightyColumnsAndLosesNoWord(Command command) {
    List<String> help = Help.of(command);
    String words = String.join(" ", help).replaceAll(" +", " ");

    assertThat(help).allMatch(line -> line.length() <= 80);
    if (command != Command.HELP) {
      assertThat(command.flags()).allMatch(flag -> words.contains(flag.description()));
    }
  }

  @Test
  void helpListsEverydayCommandsFirstAndThePapersLast() {
    List<String> help = Help.of(Command.HELP);

    assertThat(help.get(2)).isEqualTo("Everyday commands:");
    assertThat(
            help.subList(help.indexOf("The paper's scheme, which gives NO SECRECY:"), help.size()))
        .filteredOn(line -> line.startsWith("  -"))
        .map(line -> line.strip().split(" ", 2)[0])
        .containsExactlyInAnyOrder("-calcrypt", "-importkey", "-exportkey");
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/calock.md", "docs/live.md", "docs/relay.md"})
  void commandsInTheManualParse(String page) throws Exception {
    assertThat(commandsIn(Files.readAllLines(EndToEnd.ROOT.resolve(page)))).isNotEmpty();
  }

  /** Parses each line that calls calock, up to any comment, pipe or redirection. */
  private static List<CommandSyntax> commandsIn(List<String> lines) throws Exception {
    List<CommandSyntax> commands = new ArrayList<>();
    for (String line : lines) {
      Matcher call = CALL.matcher(line);
      if (call.lookingAt()) {
        commands.add(Command.parse(List.of(call.group(1).split(" +"))).command());
      }
    }
    return commands;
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
