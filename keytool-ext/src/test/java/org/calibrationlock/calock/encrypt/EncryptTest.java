package org.calibrationlock.calock.encrypt;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.calock.EndToEnd.ALICE;
import static org.calibrationlock.calock.EndToEnd.BOB;

import java.nio.file.Files;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import org.calibrationlock.PassInfo;
import org.calibrationlock.Receivers;
import org.calibrationlock.internal.armor.ArmorWriter;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.KeyPairs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code -encrypt} and {@code -exportpublickey}. */
class EncryptTest extends WithKeyFiles {
  @Test
  void fileForYourselfIsACompactOwnMessageThatBothCommandsOpen() throws Exception {
    assertThat(calock.run("a -encrypt -in message -out own"))
        .contains("<mykey>", "a.p12", "the file is lost");

    assertThat(PassInfo.of(calock.read("own")).boxOffset()).isEqualTo(98);
    assertThat(opened("a -decrypt -in own")).contains("with the key <mykey>");
    opened("a -open -own -in own");
  }

  @Test
  void everyReceiverOpensTheFileAndTheSenderNeedsNoKeystore() throws Exception {
    String notes = calock.run("none -encrypt -to b.pem -to a.pem -in message -out both");

    assertThat(notes)
        .containsSubsequence(Fingerprint.of(BOB) + "  ", "b.pem", Fingerprint.of(ALICE) + "  ")
        .contains("Compare each fingerprint", "You cannot open the file", "calock 0.3.0");
    assertThat(calock.file("none.p12")).doesNotExist();
    assertThat(opened("a -decrypt -anypeer -in both")).contains("anyone could have written it");
    opened("b -decrypt -anypeer -in both");
  }

  @Test
  void keyFileMayHoldSeveralKeysAndARepeatedKeyGetsOneSlot() throws Exception {
    String text = "Our keys:\n" + pem(ALICE) + "and\n" + pem(BOB);
    Files.writeString(calock.file("team.txt"), "\uFEFF" + text.replace("\n", "\r\n"), UTF_16LE);
    Files.write(calock.file("b.der"), KeyPairs.of(BOB).getPublic().getEncoded());

    String notes = calock.run("a -encrypt -to team.txt -to b.der -to b.pem -in message -out team");

    assertThat(notes).containsOnlyOnce(Fingerprint.of(BOB).toString());
    assertThat(Receivers.of(calock.read("team")))
        .containsExactlyInAnyOrder(Fingerprint.of(ALICE), Fingerprint.of(BOB));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " -to a.pem"})
  void armoredFileOpensFromInsideOtherText(String receivers) throws Exception {
    calock.run("a -encrypt -rfc -in message -out text" + receivers);
    String armor = Files.readString(calock.file("text"));
    Files.writeString(calock.file("mail"), "Hello,\n\n" + armor + "\nBye\n");

    assertThat(armor).startsWith(ArmorWriter.BEGIN);
    opened("a -decrypt -anypeer -in mail");
  }

  @Test
  void oneFaultyKeyRefusesTheCommandAndNamesItsFile() throws Exception {
    byte[] otherAlgorithm =
        KeyPairGenerator.getInstance("X25519").generateKeyPair().getPublic().getEncoded();
    byte[] secret = KeyPairs.of(BOB).getPrivate().getEncoded();

    refusesKeyFile(block("PRIVATE KEY", secret), "private key");
    refusesKeyFile(block("PUBLIC KEY", otherAlgorithm), "another algorithm");
    refusesKeyFile(pem(BOB).replaceAll("(?m)^", "> "), "quoted");
    refusesKeyFile(pem(BOB).substring(0, 900), "cut short");
    refusesKeyFile(" ".repeat(1 << 20), "1 MiB");
    Files.writeString(calock.file("letter"), "The key follows tomorrow.\n");
    calock.fails("a -encrypt -to letter -in message -out o", 1, "no public key");
    calock.fails("a -printfingerprint -file letter", 1, "no public key");
    assertThat(calock.fails("a -encrypt -to bob -in message -out o", 3, "no such file").hint())
        .contains("-exportpublickey");
  }

  private void refusesKeyFile(String fault, String cause) throws Exception {
    Files.writeString(calock.file("faulty.pem"), pem(ALICE) + fault);

    assertThat(calock.fails("a -encrypt -to b.pem -to faulty.pem -in message -out o", 1, cause))
        .hasMessageContaining("faulty.pem: ");
  }

  private static String block(String label, byte[] bytes) {
    String base64 = Base64.getMimeEncoder().encodeToString(bytes);
    return "-----BEGIN " + label + "-----\n" + base64 + "\n-----END " + label + "-----\n";
  }

  @Test
  void limitIs255DifferentReceivers() throws Exception {
    StringBuilder keys = new StringBuilder(pem(BOB));
    SecureRandom random = new SecureRandom();
    for (int count = 1; count < 255; count++) {
      keys.append(KeyPairs.toPem(KeyPairs.generate(random).getPublic()));
    }
    Files.writeString(calock.file("many.pem"), keys);

    calock.fails("a -encrypt -to many.pem -to a.pem -in message -out many", 1, "255");
    calock.run("a -encrypt -to many.pem -to b.pem -in message -out many");
    opened("b -decrypt -anypeer -in many");
  }

  @Test
  void notEvenForceReplacesAKeyFileTheKeystoreOrTheInput() throws Exception {
    Files.createSymbolicLink(calock.file("link"), calock.file("b.pem"));
    Files.createLink(calock.file("twin"), calock.file("b.pem"));
    for (String output : List.of("a.pem", "b.pem", "link", "twin", "a.p12", "message")) {
      calock.fails(
          "a -encrypt -force -to a.pem -to b.pem -in message -out " + output, 3, "same file");
    }
    calock.run("a -encrypt -in message -out own");
    calock.fails("a -decrypt -force -in own -out own", 3, "same file");
    calock.fails("a -decrypt -force -in own -out a.p12", 3, "same file");
    calock.fails("a -exportpublickey -force -file a.p12", 3, "same file");
    calock.fails("none -encrypt -in message -out none.p12", 3, "same file");
    calock.fails("none -exportpublickey -file none.p12", 3, "same file");
  }

  @Test
  void outputThatExistsNeedsForce() throws Exception {
    calock.fails("a -encrypt -to b.pem -in message -out a.pem", 3, "already exists");
    calock.fails("a -exportpublickey -file b.pem", 3, "already exists");

    assertThat(calock.run("a -exportpublickey -force -file b.pem"))
        .contains(Fingerprint.of(ALICE).toString());
    assertThat(calock.file("b.pem")).hasContent(pem(ALICE));
  }

  @Test
  void missingInputMakesNoKeystore() throws Exception {
    calock.fails("none -encrypt -in absent -out o", 3, "no such file");
  }

  @Test
  void onlyASeededKeyEncryptsOrHasAPublicKey() throws Exception {
    try (StoreFile store = calock.open("a")) {
      store.update(entries -> entries.addPeer("bob", Fingerprint.of(BOB)));
    }
    Files.copy(TESTDATA.resolve("reference/calcrypt/level3/m1.key"), calock.file("m1.key"));
    calock.run("a -importkey -alias paper -file m1.key");

    for (String command : List.of("a -exportpublickey -file o", "a -encrypt -in message -out o")) {
      calock.fails(command + " -alias paper", 3, "explicit key");
      calock.fails(command + " -alias bob", 3, "peer");
      calock.fails(command + " -alias typo", 3, "typo");
    }
  }
}
