package org.calibrationlock.calock.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.Arrays;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.internal.armor.ArmorWriter;
import org.junit.jupiter.api.Test;

class FilesIT extends EndToEnd {
  @Test
  void lateFailureLeavesNoNewFileAndAnOldOneUntouched() throws Exception {
    exchange((3 << 20) + 100);
    Files.writeString(file("old"), "old");
    sh("head -c -1 p3 > cut; calock -open $B -anypeer -in cut -out new").fails(1, "not authentic");
    sh("calock -open $B -anypeer -in cut -out old -force").fails(1, "not authentic");

    assertThat(file("old")).hasContent("old");
    assertThat(files()).containsExactlyInAnyOrder("message", "p1", "p2", "p3", "cut", "old");
    assertThat(sh("calock -open $B -anypeer -in cut").fails(1, "not authentic").bytes)
        .isEqualTo(Arrays.copyOf(Files.readAllBytes(file("message")), 3 << 20));
  }

  @Test
  void nothingIsReplacedWithoutForceAndNeverAnInputOrTheKeystore() throws Exception {
    exchange(10);
    byte[] store = Files.readAllBytes(file("a.p12"));
    sh("ln message hard; ln -s a.p12 soft; mkdir sub; echo \"$PW\" > pw").ok();

    sh("calock -lock $A -in message -out p2").fails(3, "already exists", "-force");
    sh("calock -lock $A -in message -out sub/../hard -force").fails(3, "same file");
    sh("calock -lock $A -in message -out soft -force").fails(3, "same file as a.p12");
    sh("calock -lock $A -out message -force < message").fails(3, "same file as standard input");
    sh("calock -lock $A -in message >> message").fails(3, "same file");
    sh("calock -lock -keystore a.p12 -storepass:file pw -in message -out pw -force")
        .fails(3, "same file");
    sh("calock -removelock $A -anypeer -in p2 -for p1 -out p1 -force").fails(3, "same file");
    assertThat(file("a.p12")).hasBinaryContent(store);
    assertThat(file("message")).hasSize(10);

    sh("chmod 644 p2; calock -open $B -anypeer -in p3 -out p2 -force").ok();
    assertThat(file("p2")).hasSameBinaryContentAs(file("message"));
    assertThat(permissions("p2")).isEqualTo("rw-------");
  }

  @Test
  void emptyMessageGivesAnEmptyFile() throws Exception {
    sh("calock -lock -own $A -in /dev/null | calock -open -own $A -out empty").ok();
    assertThat(file("empty")).isEmptyFile();
  }

  @Test
  void pipesAndDevicesWorkAndAFailedWriteIsAnError() throws Exception {
    randomFile("message", 2 << 20);
    sh("mkfifo fifo; calock -lock -own $A -in message -out fifo & calock -open -own $A -in fifo -out /dev/stdout > opened; wait")
        .ok();

    assertThat(file("opened")).hasSameBinaryContentAs(file("message"));
    sh("calock -lock $A -in message -out /dev/null").ok();
    sh("calock -lock $A -in message -out /dev/full").fails(3, "No space left");
    sh("calock -printfingerprint $A > /dev/full").fails(3, "cannot write standard output");
    sh("calock -lock $A -in message -out none/out").fails(3, "cannot write none/out");
    sh("calock -lock $A -in none").fails(3, "cannot read none: no such file");
  }

  @Test
  void armorIsReadFromASavedMail() throws Exception {
    randomFile("message", 1000);
    String armor = sh("calock -lock -own -rfc $A -in message").ok().out;
    Files.write(
        file("mail"),
        ("\uFEFFHi,\n\n" + armor + "\n-- \nAlice\n").replace("\n", "  \r\n").getBytes(UTF_16LE));

    assertThat(sh("calock -open -own $A -in mail").ok().bytes)
        .isEqualTo(Files.readAllBytes(file("message")));
  }

  @Test
  void mangledBinaryPassIsNamedAsSuch() throws Exception {
    exchange(10);
    Files.write(
        file("redirected"),
        ("\uFEFF" + Files.readString(file("p1"), ISO_8859_1)).getBytes(UTF_16LE));
    sh("calock -addlock $B -in redirected").fails(1, "PowerShell", "-rfc");
  }

  @Test
  void endlessInputIsRefusedAtItsLimit() throws Exception {
    sh("calock -printpass -in /dev/zero").fails(1, "limit of 4 MiB");
    sh("yes 2>/dev/null | calock -addlock $B").fails(1, "limit of 4 MiB");
    sh("{ echo '" + ArmorWriter.BEGIN + "'; yes ''; } 2>/dev/null | calock -printpass")
        .fails(1, "limit of 4 MiB");
    sh("calock -calcrypt /dev/zero").fails(1, "limit of 20 MiB");
    sh("yes [ 2>/dev/null | calock -importkey $A -alias k -file /dev/stdin")
        .fails(1, "limit of 20 MiB");
    sh("calock -list -keystore a.p12 -storepass:file /dev/zero").fails(3, "limit of 64 KiB");
    sh("calock -list -keystore /dev/zero -storepass:env PW").fails(3, "limit of 16 MiB");
  }

  @Test
  void namesCannotSteerTheTerminalOrBecomeACommand() throws Exception {
    assertThat(
            sh("calock -printpass -in \"$(printf 'a\\033[2J\\nb')\"")
                .fails(3, "a\\x{1b}[2J\\x{a}b")
                .err)
        .doesNotContain("\033");
    assertThat(sh("calock -list $A -alias \"$(printf '\\033]0;x\\007')\"").fails(3, "no alias").err)
        .doesNotContain("\033", "\007");
    assertThat(
            sh("calock -lock $A -out 'x;$(id)'")
                .ok()
                .err
                .lines()
                .filter(line -> line.contains("calock -")))
        .isNotEmpty()
        .noneMatch(line -> line.contains("$(id)"));
  }
}
