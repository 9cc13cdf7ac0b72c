package org.calibrationlock.calock.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.internal.armor.ArmorWriter;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.Test;

/** Runs calock on a pseudo-terminal, through util-linux's {@code script}. */
class TerminalIT extends EndToEnd {
  @Test
  void passwordIsNotEchoedEvenWhenDataComesThroughStandardInput() throws Exception {
    String screen =
        onTerminal(
            "echo data | calock -lock -own -keystore a.p12 > locked; stty -a",
            "password: ",
            PASSWORD);

    assertThat(screen).doesNotContain(PASSWORD).contains(" echo ");
    assertThat(sh("calock -open -own $A -in locked").ok().out).isEqualTo("data\n");
  }

  @Test
  void newPasswordIsTypedTwice() throws Exception {
    assertThat(onTerminal("calock -genseckey", "password: ", "one", "again: ", "other"))
        .contains("the two passwords differ");
    assertThat(files()).isEmpty();
  }

  @Test
  void peerQuestionIsAskedEvenOfATrustedPeerAndDefaultsToNo() throws Exception {
    exchange(10);
    String remove = "calock -removelock $A -in p2 -for p1 -out out; echo status $?";

    assertThat(onTerminal(remove, "[no]: ", ""))
        .contains(Fingerprint.of(BOB).toString(), "not in your keystore", "status 1");
    assertThat(file("out")).doesNotExist();
    sh("calock -importpeer $A -alias bob -fingerprint " + Fingerprint.of(BOB)).ok();
    assertThat(onTerminal(remove, "[no]: ", "yes")).contains("<bob>", "status 0");
    assertThat(file("out")).isNotEmptyFile();
  }

  @Test
  void onlyTextReachesATerminal() throws Exception {
    String screen =
        onTerminal(
            "calock -lock $A -in /dev/null; calock -lock $A -in /dev/null -out /dev/tty;"
                + " printf 'a\\033[2Jb' | calock -lock -own $A | calock -open -own $A;"
                + " echo plain | calock -lock -own $A | calock -open -own $A; calock -lock -rfc -level 3 $A -in /dev/null");

    assertThat(screen)
        .contains(
            "standard output is a terminal",
            "/dev/tty is a terminal",
            "control characters",
            "plain\r\n",
            ArmorWriter.END)
        .doesNotContain("\033");
  }

  @Test
  void longWorkShowsItsProgressOnATerminalOnly() throws Exception {
    String slow = "{ head -c 9000000 /dev/zero; sleep 2; } | calock -lock -own $A -out /dev/null";

    assertThat(onTerminal(slow)).contains("MiB/s");
    assertThat(sh(slow).ok().err).doesNotContain("MiB", "\r");
  }
}
