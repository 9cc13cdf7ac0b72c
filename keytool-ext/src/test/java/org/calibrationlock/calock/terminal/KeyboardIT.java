package org.calibrationlock.calock.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.internal.armor.ArmorWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The terminal as people really use it: shared by two commands, pasted into, or in an odd mode. */
class KeyboardIT extends EndToEnd {
  @Test
  void twoCommandsInAPipeTakeTurnsAndShowNeitherPassword() throws Exception {
    String screen =
        onTerminal(
            "echo data | calock -lock -own $A >old; before=$(stty -g);"
                + " calock -open -own -keystore a.p12 -in old | calock -lock -own -keystore b.p12 -out new;"
                + " [ $before = $(stty -g) ] && echo as it was",
            "password: ",
            PASSWORD,
            "password: ",
            PASSWORD);

    assertThat(screen).doesNotContain(PASSWORD).contains("as it was");
    assertThat(sh("calock -open -own $B -in new").ok().out).isEqualTo("data\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"raw -echo min 0", "igncr -isig iuclc"})
  void questionsWorkInAnyModeAndLeaveItAsItWas(String mode) throws Exception {
    exchange(10);
    String screen =
        onTerminal(
            "stty "
                + mode
                + "; before=$(stty -g); calock -removelock -keystore a.p12 -in p2 -for p1 -out out;"
                + " [ $before = $(stty -g) ] && echo as it was",
            "password: ",
            "x\177" + PASSWORD,
            "[no]: ",
            "yes");

    assertThat(screen).doesNotContain(PASSWORD).contains("[no]: yes", "as it was");
    assertThat(file("out")).isNotEmptyFile();
  }

  @Test
  void ctrlCAtAPasswordPutsTheEchoBack() throws Exception {
    assertThat(
            onTerminal(
                "trap : INT; calock -list -keystore a.p12; echo status $?; stty -a",
                "password: ",
                "\003"))
        .contains("status 130", " echo ", "susp = ^Z");
  }

  @ParameterizedTest
  @ValueSource(strings = {PASSWORD, "\003"})
  void echoComesBackThoughSttyRefusesItsOwnSavedState(String typed) throws Exception {
    Files.writeString(
        file("stty"), "#!/bin/sh\ncase $1 in *:*) exit 1 ;; esac\nexec \"$REAL\" \"$@\"\n");

    assertThat(
            onTerminal(
                "trap : INT; chmod +x stty; REAL=$(command -v stty) PATH=$PWD:$PATH calock -list -keystore a.p12; stty -a",
                "password: ",
                typed))
        .contains(" echo ", " -echonl ", "susp = ^Z")
        .doesNotContain("warning");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noLineOfAPastedMailIsTakenAsThePasswordOrTheAnswer(boolean oneLongLine) throws Exception {
    exchange(30_000);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    ArmorWriter armor = new ArmorWriter(text);
    armor.write(Files.readAllBytes(file("p3")));
    armor.finish();
    String pass = text.toString(US_ASCII).replaceAll(oneLongLine ? "(?<!-)\n(?!-)" : "^$", "");

    String screen =
        onTerminal(
            "calock -open -keystore b.p12 -out back; echo status $?",
            "Paste the pass.",
            "Hello,\n" + pass + "yes\nAlice",
            "password: ",
            PASSWORD,
            "[no]: ",
            "yes");

    assertThat(screen).endsWith("status 0\r\n");
    assertThat(file("back")).hasSameBinaryContentAs(file("message"));
  }

  @Test
  void typedMessageIsLockedExactlyOrRefused() throws Exception {
    String lock = "calock -lock -own -keystore a.p12 -out locked";

    assertThat(onTerminal(lock, "password: ", PASSWORD, "Ctrl-D.", "x".repeat(5000) + "\n\004"))
        .contains("too long for the terminal");
    assertThat(file("locked")).doesNotExist();
    onTerminal(lock, "password: ", PASSWORD, "Ctrl-D.", "one\n" + ArmorWriter.END + "\ntwo\n\004");
    assertThat(sh("calock -open -own $A -in locked").ok().out)
        .isEqualTo("one\n" + ArmorWriter.END + "\ntwo\n");
  }
}
