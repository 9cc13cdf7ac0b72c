package org.calibrationlock.calock.encrypt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.calock.encrypt.WithKeyFiles.pem;

import java.nio.file.Files;
import org.calibrationlock.Encryptor;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.Result;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.KeyPairs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What needs a real process: the standard streams, the home folder and the terminal. */
class EncryptIT extends EndToEnd {
  @BeforeEach
  void encryptAMessageToBob() throws Exception {
    Encryptor.to(KeyPairs.of(BOB).getPublic())
        .encrypt(randomFile("message", 100_000), file("file"), new byte[0]);
  }

  @Test
  void firstCommandMakesTheKeystoreAndTheKey() throws Exception {
    assertThat(sh("calock -encrypt -storepass:env PW <message >own").ok().err)
        .contains("Made the keystore", "the file is lost");
    sh("calock -decrypt -storepass:env PW -in own -out opened").ok();
    assertThat(file("opened")).hasSameBinaryContentAs(file("message"));
    assertThat(permissions("opened")).isEqualTo("rw-------");

    Result export = sh("calock -exportpublickey -keystore new.p12 -storepass:env PW").ok();
    assertThat(export.err).contains("Made the keystore");
    assertThat(export.out).startsWith("-----BEGIN PUBLIC KEY-----\n");
  }

  @Test
  void keysAndDataGoThroughPipesWithNoPasswordForTheSender() throws Exception {
    Result result =
        sh("calock -exportpublickey $B | calock -encrypt -to - -in message"
                + " | calock -decrypt -anypeer $B")
            .ok();

    assertThat(file("message")).hasBinaryContent(result.bytes);
    assertThat(files()).containsExactlyInAnyOrder("message", "file");
    sh("cat message | calock -encrypt -to - -out o").fails(2, "the data and -to");
  }

  @Test
  void keysInAFileAndClaimedReceiversAreListed() throws Exception {
    Files.writeString(file("team.pem"), pem(BOB) + pem(ALICE));

    assertThat(sh("calock -printfingerprint -file team.pem").ok().out)
        .isEqualTo(Fingerprint.of(BOB) + "\n" + Fingerprint.of(ALICE) + "\n");
    assertThat(sh("calock -encrypt -to team.pem -in message | calock -printpass").ok().out)
        .contains("Receiver:    " + Fingerprint.of(ALICE), "Receiver:    " + Fingerprint.of(BOB))
        .contains("anyone could have written it", "-decrypt");
  }

  @Test
  void fileToPublicKeysNeedsAYesOnTheTerminalOrAnypeer() throws Exception {
    String decrypt = "calock -decrypt $B -in file -out opened";
    sh(decrypt).fails(1, "anyone could have written it", "-anypeer");
    assertThat(onTerminal(decrypt, "[no]: ", ""))
        .contains("anyone could have written it", "was not accepted");
    assertThat(file("opened")).doesNotExist();

    onTerminal(decrypt, "[no]: ", "yes");
    assertThat(file("opened")).hasSameBinaryContentAs(file("message"));
  }
}
