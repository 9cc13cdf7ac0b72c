package org.calibrationlock.calock.encrypt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.calock.EndToEnd.ALICE;
import static org.calibrationlock.calock.EndToEnd.BOB;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.keystore.LockStore;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code -decrypt} opens and refuses, and that no other command takes suite 8. */
class DecryptTest extends WithKeyFiles {
  @ParameterizedTest
  @ValueSource(strings = {"b -encrypt", "b -encrypt -to b.pem"})
  void keyIsFoundByItsFingerprintUnlessAliasNamesOne(String encrypt) throws Exception {
    calock.run(encrypt + " -in message -out file");
    String decrypt = "a -decrypt -anypeer -in file";
    String bob = Fingerprint.of(BOB).toString();
    try (StoreFile store = calock.open("a")) {
      store.update(entries -> entries.addPeer("bob", Fingerprint.of(BOB)));
      calock.fails(decrypt + " -out o", 1, "is for the key " + bob + ", and ");
      calock.fails(decrypt + " -out o -alias bob", 3, "peer");
      store.update(entries -> entries.addKey("work", BOB));
    }

    assertThat(opened(decrypt)).contains("with the key <work>");
    opened(decrypt + " -alias work");
    calock.fails(decrypt + " -out o -alias mykey", 1, bob + ", and <mykey> is ");
  }

  @Test
  void missingKeystoreIsNotMadeAndTheErrorListsEveryReceiver() throws Exception {
    calock.run("a -encrypt -to a.pem -to b.pem -in message -out file");

    assertThat(calock.fails("none -decrypt -anypeer -in file -out o", 3, "no keystore"))
        .hasMessageContainingAll(Fingerprint.of(ALICE).toString(), Fingerprint.of(BOB).toString());
  }

  @Test
  void ownMessagesOfEarlierReleasesOpen() throws Exception {
    Path frozen = TESTDATA.resolve("frozen");
    try (LockStore store =
        LockStore.open(frozen.resolve("v1/store.p12"), "frozen-v1".toCharArray())) {
      EndToEnd.quickStore(calock.file("a.p12"), store.key("alice"));
      EndToEnd.quickStore(calock.file("b.p12"), store.key("bob"));
    }
    Files.write(calock.file("message"), Files.readAllBytes(frozen.resolve("v1/message.txt")));

    for (String name : List.of("v1/own.1", "v1/own-armored.1", "compact/alice.1")) {
      opened("a -decrypt -in " + frozen.resolve(name));
    }
    opened("b -decrypt -in " + frozen.resolve("compact/bob-armored.1"));
  }

  @ParameterizedTest
  @CsvSource({
    "v1/sealed.1, pass 1 of an exchange, -addlock",
    "v1/sealed.2, pass 2 of an exchange, -removelock",
    "v1/sealed.3, pass 3 of an exchange, -open",
    "mail/received.1, pass 1 of an exchange, -answer",
    "mail/received.2, pass 2 of an exchange, -release",
    "mail/received.3, pass 3 of an exchange, -receive",
    "v1/spread.1, never opens, -textbook",
    "v1/spread.3, never opens, -textbook",
    "v1/nopadding.1, never opens, Java API"
  })
  void otherPassIsRefusedAndItsCommandNamed(String name, String cause, String command)
      throws Exception {
    Path pass = TESTDATA.resolve("frozen").resolve(name);

    assertThat(calock.fails("a -decrypt -anypeer -out o -in " + pass, 1, cause).hint())
        .contains(command);
  }

  /** The offsets are one in each field: the header's, both slots', the check's and the box's. */
  @ParameterizedTest
  @CsvSource({
    "' -to a.pem -to b.pem', 0 8 9 10 11 43 44 45 600 1245 1800 2445 2477 2510 2600 20000 -1",
    "'', 0 8 9 10 11 43 44 80 97 98 130 200 20000 -1"
  })
  void changedOrCutByteIsRefusedAndLeavesNoFile(String receivers, String offsets) throws Exception {
    calock.run("a -encrypt -in message -out file" + receivers);
    int length = calock.read("file").length;
    String decrypt = "a -decrypt -anypeer -in bad -out o";

    for (String offset : offsets.split(" ", -1)) {
      int place = Math.floorMod(Integer.parseInt(offset), length);
      calock.alter("file", "bad", place);
      assertThat(calock.fails(decrypt, 1, calock.file("bad").toString()))
          .hasMessageFindingMatch(
              "altered|damaged|mangled|cut short|is for the key|the pass (has|number)|not a Calib|no calibration");
      calock.cut("file", "bad", place);
      assertThat(calock.fails(decrypt, 1, ""))
          .hasMessageFindingMatch("cut short|is empty|is missing");
    }
  }

  @Test
  void everyOtherCommandRefusesAFileToPublicKeys() throws Exception {
    calock.run("a -lock -in message -out s1");
    calock.run("b -addlock -detach -in s1 -out s2");
    calock.run("a -removelock -anypeer -for s1 -in s2 -out s3");
    calock.run("a -send -anypeer -in message -out m1");
    calock.run("b -answer -anypeer -in m1 -out m2");
    calock.run("a -release -anypeer -for m1 -in m2 -out m3");
    List<String> commands =
        List.of(
            "b -addlock -in forged",
            "b -addlock -detach -in forged",
            "b -addlock -textbook -in forged",
            "a -removelock -anypeer -for s1 -in forged",
            "a -removelock -anypeer -for forged -in s2",
            "a -removelock -textbook -for s1 -in forged",
            "b -open -anypeer -in forged",
            "b -open -anypeer -in s3 -box forged",
            "b -open -own -in forged",
            "b -open -textbook -in forged",
            "b -open -own -textbook -in forged",
            "b -answer -anypeer -in forged",
            "a -release -anypeer -for m1 -in forged",
            "a -release -anypeer -for forged -in m2",
            "b -receive -anypeer -for m1 -in forged",
            "b -receive -anypeer -for forged -in m3",
            "b -receive -anypeer -for m1 -in m3 -box forged");

    for (String form : List.of("", " -rfc")) {
      calock.run("a -encrypt -force -to a.pem -to b.pem -in message -out forged" + form);
      for (String command : commands) {
        Failure failure = calock.fails(command + " -out o", 1, "anyone could have written it");
        assertThat(failure.hint()).contains("-decrypt").doesNotContain("-anypeer");
      }
    }
    opened("b -receive -anypeer -for m1 -in m3");
  }
}
