package org.calibrationlock.calock.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.calock.SampleFolder.contents;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.SampleFolder;
import org.calibrationlock.calock.tar.FolderArchive;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A folder by mail. A failure changes no file, so the seed stays for another try. */
class MailFolderTest {
  private static final String TO_BOB = " -peer " + Fingerprint.of(EndToEnd.BOB);
  private static final String FROM_ALICE = " -peer " + Fingerprint.of(EndToEnd.ALICE);
  private static final String RECEIVE = "b -receive -in p3" + FROM_ALICE;

  @TempDir Path folder;
  private CommandRunner calock;
  private Path photos;

  @BeforeEach
  void makeKeystoresAndAFolder() throws Exception {
    calock = new CommandRunner(folder);
    EndToEnd.quickStore(calock.file("a.p12"), EndToEnd.ALICE);
    EndToEnd.quickStore(calock.file("b.p12"), EndToEnd.BOB);
    photos = SampleFolder.create(calock.file("photos"));
  }

  @Test
  void folderArrivesOnceEvenAfterADamagedCopyAndAnUnusableOutput() throws Exception {
    assertThat(sendAndRelease("photos"))
        .contains("has 3 files", "tell them to add -unpack", "-in p3 -out FOLDER -unpack");
    calock.alter("p1", "damaged", -1);

    calock.fails(RECEIVE + " -unpack", 2, "needs -out FOLDER");
    calock.fails(RECEIVE + " -unpack -force -out photos", 3, "already exists");
    calock.fails(RECEIVE + " -unpack -out got -box damaged", 1, "altered or damaged");
    assertThat(calock.run(RECEIVE + " -unpack -out got"))
        .contains("keep the folder")
        .doesNotContain("tar -xf");

    assertThat(contents(calock.file("got"))).isEqualTo(contents(photos));
    calock.fails(RECEIVE + " -unpack -out again", 1, "this exchange was received");
  }

  @Test
  void refusedArchiveCanStillBeSaved() throws Exception {
    try (InputStream archive = FolderArchive.survey(photos, Map.of(), warning -> {}).open()) {
      Files.write(calock.file("cut.tar"), archive.readNBytes(100_000));
    }
    assertThat(sendAndRelease("cut.tar")).doesNotContain("unpack");

    calock.fails(RECEIVE + " -unpack -out got", 1, "the archive is refused");

    assertThat(calock.run(RECEIVE + " -out got")).contains("tar -xf " + calock.file("got"));
    assertThat(calock.file("got")).hasSameBinaryContentAs(calock.file("cut.tar"));
  }

  /** Runs the first three steps, and returns what the sender was told. */
  private String sendAndRelease(String input) throws Exception {
    String sent = calock.run("a -send -out p1 -in " + input + TO_BOB);
    calock.run("b -answer -in p1 -out p2" + FROM_ALICE);
    return sent + calock.run("a -release -in p2 -out p3" + TO_BOB);
  }
}
