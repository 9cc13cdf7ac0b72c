package org.calibrationlock.calock.dist;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.calibrationlock.calock.Command;
import org.calibrationlock.calock.args.Flag;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The completions in their real shells. bash and zsh get a terminal, and a press of Tab. */
class CompletionIT extends Unpacked {
  /** What is typed before Tab, and the words that the command then gets. */
  private static final Map<String, String> LINES =
      Map.ofEntries(
          entry("-encrypt -to a -to my\\ r", "-encrypt -to a -to my report.pdf"),
          entry("-encrypt -to a -t", "-encrypt -to a -to"),
          entry("-remo", "-removelock"),
          entry("-lock -ke", "-lock -keystore"),
          entry("-lock -deta", "-lock -deta"),
          entry("-lock -in my\\ r", "-lock -in my report.pdf"),
          entry("-lock -storepass:f", "-lock -storepass:file"),
          entry("-lock -storepass:file my\\ r", "-lock -storepass:file my report.pdf"),
          entry("-lock -storepass:env SECRET_V", "-lock -storepass:env SECRET_VARIABLE"),
          entry("-lock -level 1", "-lock -level 10"),
          entry("-lock -alias my\\ r", "-lock -alias my r"),
          entry("-calcrypt my\\ r", "-calcrypt my report.pdf"));

  private static final String SET_UP =
      """
      export SECRET_VARIABLE=1
      PS1='ready> '
      calock() { echo "$*" >> got; }
      """;

  @BeforeEach
  void makeFile() throws Exception {
    Files.createFile(file("my report.pdf"));
  }

  @Test
  void bashCompletesCommandsOptionsAndValues() throws Exception {
    assumeTrue(onPath("bash"), "this test needs bash");
    Files.writeString(file("rc"), SET_UP + ". \"$D/share/bash-completion/completions/calock\"\n");

    assertCompletes("bash --rcfile rc -i");
  }

  @Test
  void zshCompletesCommandsOptionsAndValues() throws Exception {
    assumeTrue(onPath("zsh"), "this test needs zsh");
    Files.writeString(
        file(".zshrc"),
        SET_UP
            + "fpath+=(\"$D/share/zsh/site-functions\")\nautoload -U compinit; compinit -u -D\n");

    assertCompletes("ZDOTDIR=. zsh -d -i");
  }

  @Test
  void fishOffersExactlyWhatTheTableHas() throws Exception {
    assumeTrue(onPath("fish"), "this test needs fish");

    assertThat(fish("-"))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Command.values()).map(Command::toString).toList());
    assertThat(fish("-open -"))
        .containsExactlyInAnyOrderElementsOf(
            Command.OPEN.flags().stream().map(Flag::toString).toList());
    assertThat(fish("-lock -in my\\\\ r")).containsExactly("my report.pdf");
    assertThat(fish("-calcrypt my\\\\ r")).containsExactly("my report.pdf");
    assertThat(fish("-lock -alias my")).isEmpty();
    assertThat(fish("-lock -level 1")).containsExactly("10");
    assertThat(fish("-lock -storepass:env LC_AL")).containsExactly("LC_ALL");
  }

  private void assertCompletes(String shell) throws Exception {
    List<String> dialogue = new ArrayList<>();
    LINES.keySet().forEach(typed -> dialogue.addAll(List.of("ready> ", "calock " + typed + "\t")));
    dialogue.addAll(List.of("ready> ", "exit"));
    String screen = onTerminal("TERM=dumb " + shell, dialogue.toArray(new String[0]));

    assertThat(Files.readAllLines(file("got")))
        .as(screen)
        .containsExactlyElementsOf(LINES.values());
  }

  private List<String> fish(String typed) throws Exception {
    Files.writeString(
        file("test.fish"),
        "source $D/share/fish/vendor_completions.d/calock.fish\ncomplete -C 'calock "
            + typed
            + "'\n");
    return sh("fish --no-config test.fish")
        .ok()
        .out
        .lines()
        .map(line -> line.split("\t", -1)[0])
        .toList();
  }
}
