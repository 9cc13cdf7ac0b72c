package org.calibrationlock.calock.keys;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.security.KeyStore;
import java.util.Collections;
import java.util.List;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.Result;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.Test;

class KeysIT extends EndToEnd {
  @Test
  void defaultStoreIsPrivateAndItsKeyIsNeverReplaced() throws Exception {
    Result made = sh("umask 0; calock -genseckey -storepass -hunter2").ok();
    String fingerprint = sh("calock -PrintFingerprint -STOREPASS -hunter2").ok().out;

    assertThat(fingerprint).matches("([0-9A-F]{2}:){31}[0-9A-F]{2}\n");
    assertThat(made.err).contains(fingerprint);
    assertThat(permissions(".calock.p12")).isEqualTo("rw-------");
    sh("calock -genseckey -storepass -hunter2 -alias MyKey").fails(3, "already exists");
    assertThat(files()).containsExactly(".calock.p12");
  }

  @Test
  void keytoolAndCalockUseEachOthersKeys() throws Exception {
    sh("keytool -genseckey -keyalg CalibrationLock -keysize 256 -alias theirs $A"
            + " -providerclass org.calibrationlock.CalibrationLockProvider -providerpath \"$JAR\"")
        .ok();
    sh("echo text | calock -lock -own $A -alias theirs -out one; calock -genseckey $A -alias ours && calock -lock -own $A -alias ours -in one -out two")
        .ok();

    assertThat(sh("keytool -list $A").ok().out).contains("ours,", "theirs,");
    sh("keytool -changealias $A -alias ours -destalias moved").ok();
    sh("keytool -importkeystore -srckeystore a.p12 -srcstorepass:env PW -srcalias moved -destkeystore b.p12 -deststorepass:env PW")
        .ok();
    sh("keytool -delete $A -alias moved").ok();
    assertThat(
            sh("calock -open -own $B -alias moved -in two | calock -open -own $A -alias theirs")
                .ok()
                .out)
        .isEqualTo("text\n");
    sh("calock -printfingerprint $A -alias moved").fails(3, "no alias <moved>");
  }

  @Test
  void storeWithNoMacOpensWholeOnceKeytoolHasCopiedIt() throws Exception {
    sh("echo text | calock -lock -own $A -out locked").ok();
    sh("calock -importpeer $A -alias bob -fingerprint " + Fingerprint.of(BOB)).ok();
    String listed = sh("calock -list $A").ok().out;
    String copy = "keytool -importkeystore -srcstorepass:env PW -deststorepass:env PW";
    sh(copy + " -srckeystore a.p12 -destkeystore bare.p12 -J-Dkeystore.pkcs12.macAlgorithm=NONE")
        .ok();
    sh("calock -list -keystore bare.p12 -storepass:env PW").fails(3, "no MAC", "-importkeystore");

    sh("rm a.p12 && " + copy + " -srckeystore bare.p12 -destkeystore a.p12").ok();

    assertThat(sh("calock -list $A").ok().out).isEqualTo(listed).contains("bob, trusted peer");
    assertThat(sh("calock -open -own $A -in locked").ok().out).isEqualTo("text\n");
  }

  @Test
  void otherEntriesPermissionsAndLinksSurviveEveryCommand() throws Exception {
    sh("keytool -genkeypair -keyalg EC -dname CN=t -alias tls $A && keytool -exportcert -alias tls $A | keytool -importcert -noprompt -alias ca $A"
            + " && mv a.p12 real.p12 && ln -s real.p12 a.p12 && chmod 640 real.p12")
        .ok();
    KeyStore before = KeyStore.getInstance(file("a.p12").toFile(), PASSWORD.toCharArray());

    sh("calock -importpeer $A -alias Bob -fingerprint " + Fingerprint.of(BOB)).ok();
    sh("calock -changealias $A -alias bob -destalias friend").ok();
    assertThat(sh("calock -list $A").ok().out.lines())
        .containsExactly(
            "ca, other (not for calock)",
            "friend, trusted peer, " + Fingerprint.of(BOB),
            "mykey, key, " + Fingerprint.of(ALICE),
            "tls, other (not for calock)");
    sh("calock -lock $A -alias friend").fails(3, "peer's fingerprint");
    sh("calock -delete $A").fails(2, "needs -alias");
    sh("calock -delete $A -alias friend && calock -storepasswd $A -new second").ok();

    KeyStore after = KeyStore.getInstance(file("a.p12").toFile(), "second".toCharArray());
    assertThat(Collections.list(after.aliases())).containsExactlyInAnyOrder("mykey", "tls", "ca");
    assertThat(after.getKey("mykey", "second".toCharArray()).getEncoded())
        .isEqualTo(ALICE.getEncoded());
    assertThat(after.getKey("tls", "second".toCharArray()))
        .isEqualTo(before.getKey("tls", PASSWORD.toCharArray()));
    assertThat(after.getCertificateChain("tls")).isEqualTo(before.getCertificateChain("tls"));
    assertThat(after.getCertificate("ca")).isEqualTo(before.getCertificate("ca"));
    assertThat(file("a.p12")).isSymbolicLink();
    assertThat(permissions("real.p12")).isEqualTo("rw-r-----");
  }

  @Test
  void explicitKeyGoesInAndOutAndServesTextbookModeOnly() throws Exception {
    Files.copy(ROOT.resolve("testdata/reference/calcrypt/level4/m1.key"), file("m1.key"));
    sh("calock -importkey $A -alias k -file m1.key && calock -exportkey $A -alias k -file copy.key")
        .ok();

    assertThat(file("copy.key")).hasSameBinaryContentAs(file("m1.key"));
    assertThat(permissions("copy.key")).isEqualTo("rw-------");
    assertThat(sh("calock -list -v $A -alias k").ok().out)
        .contains("Alias name: k", "explicit key");
    sh("calock -lock $A -alias k").fails(3, "Textbook mode only");
    sh("calock -exportkey $A -file seeded.key").fails(3, "seeded key");
  }

  @Test
  void passwordFilesWorkHoweverTheyWereSaved() throws Exception {
    String command = "calock -printfingerprint -keystore a.p12 -storepass:file pw";
    for (String saved :
        List.of(PASSWORD, PASSWORD + "\n", PASSWORD + "\r\n\r\n", "\uFEFF" + PASSWORD + "\r\n")) {
      Files.writeString(file("pw"), saved);
      assertThat(sh(command).ok().out).contains(Fingerprint.of(ALICE).toString());
    }
    Files.writeString(file("pw"), PASSWORD + "\r\n", UTF_16);
    sh(command).ok();
    Files.writeString(file("pw"), PASSWORD + " \n");
    sh(command).fails(3, "does not open", "ends with a space");
    Files.writeString(file("pw"), "\t" + PASSWORD);
    sh(command).fails(3, "starts or ends with a space, a tab");
    Files.writeString(file("pw"), "\n" + PASSWORD);
    sh(command).fails(3, "first line");
    Files.writeString(file("pw"), "pässword");
    sh(command).fails(3, "JDK 17 cannot use");
  }

  @Test
  void troubleWithAPasswordNeverShowsIt() throws Exception {
    assertThat(
            sh("calock -list -keystore a.p12 -storepass hunter2")
                .fails(3, "password does not open")
                .err)
        .doesNotContain("hunter2");
    assertThat(sh("calock -list -keystore a.p12 -storepass hunter2 -v").err)
        .contains("    at ")
        .doesNotContain("hunter2");
    assertThat(sh("calock -list -keystore a.p12 -storepass:env hunter2").fails(3, "not set").err)
        .doesNotContain("hunter2");
    sh("calock -list -keystore a.p12").fails(3, "no terminal");
    sh("calock -list").fails(3, "no keystore", "-genseckey");
  }
}
