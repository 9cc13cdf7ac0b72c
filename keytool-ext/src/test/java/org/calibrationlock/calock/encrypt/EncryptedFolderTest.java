package org.calibrationlock.calock.encrypt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.calock.SampleFolder.contents;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.calibrationlock.calock.Commands;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.SampleFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Folders with -encrypt and -decrypt, and so the rules for -in and -out that all routes share. */
class EncryptedFolderTest extends WithKeyFiles {
  private static final String UNPACK = "a -decrypt -in photos.clk -unpack";

  private Path photos;

  @BeforeEach
  void makeAFolder() throws IOException {
    photos = SampleFolder.create(calock.file("photos"));
  }

  @Test
  void ownFolderComesBackWithAWarningForALinkThatLeadsOutside() throws Exception {
    Files.createSymbolicLink(photos.resolve("outside"), Path.of("../b.p12"));

    assertThat(encrypt()).contains("has 3 files", "photos.clk -unpack -out FOLDER");
    assertThat(calock.run(UNPACK + " -out got"))
        .contains("warning: ", "photos/outside")
        .doesNotContain("tar -xf");

    assertThat(contents(calock.file("got"))).isEqualTo(contents(photos));
  }

  @Test
  void folderGoesToAPublicKeyAsText() throws Exception {
    assertThat(calock.run("a -encrypt -rfc -to " + calock.file("b.pem") + " -in photos -out c"))
        .contains("-in c -unpack -out FOLDER");
    calock.run("b -decrypt -anypeer -in c -unpack -out got");

    assertThat(contents(calock.file("got"))).isEqualTo(contents(photos));
  }

  @Test
  void onlyAnArchiveBringsAdviceOnUnpackingAndOnlyAnArchiveIsUnpacked() throws Exception {
    encrypt();
    assertThat(calock.run("a -decrypt -in photos.clk -out got"))
        .contains("add -unpack", "tar -xf " + calock.file("got"));
    assertThat(calock.file("got")).isRegularFile();

    assertThat(calock.run("a -encrypt -in message -out c")).doesNotContain("unpack");
    assertThat(opened("a -decrypt -in c")).doesNotContain("unpack");
    assertThat(calock.fails("a -decrypt -in c -unpack -out new", 1, "not a folder").hint())
        .contains("leave out -unpack");
  }

  @Test
  void wholeArchiveWithADamagedEndLeavesNothing() throws Exception {
    encrypt();
    calock.alter("photos.clk", "damaged", -1);

    calock.fails("a -decrypt -in damaged -unpack -out got", 1, "");
  }

  @Test
  void outputThatCannotBeANewFolderIsRefusedEvenWithForce() throws Exception {
    encrypt();
    Files.createSymbolicLink(calock.file("dangling"), Path.of("nowhere"));

    for (String taken : List.of("photos", "photos/empty", "photos/..", "message", "dangling")) {
      calock.fails(UNPACK + " -force -out " + taken, 3, "already exists");
    }
    for (String reserved : List.of("a.p12", ".a.p12.tmp", ".a.p12.lock")) {
      calock.fails(UNPACK + " -force -out " + reserved, 3, "the keystore");
    }
    calock.fails(UNPACK + " -out missing/got", 3, "no such file or folder");
    calock.fails(UNPACK + " -out " + "x".repeat(300), 3, "cannot write");
    calock.fails(UNPACK, 2, "needs -out FOLDER");
    assertThatThrownBy(() -> Commands.run(List.of("-decrypt", "-unpack", "-out", "-")))
        .hasMessageContaining("needs -out FOLDER");
    assertThat(calock.fails("a -decrypt -in photos.clk -out photos", 3, "it is a folder").hint())
        .contains("-unpack");
  }

  @Test
  void newFolderMayEndInASlash() throws Exception {
    encrypt();
    Commands.run(
        List.of(
            "-decrypt",
            "-unpack",
            "-in",
            calock.file("photos.clk").toString(),
            "-out",
            calock.file("got") + "/",
            "-keystore",
            calock.file("a.p12").toString(),
            "-storepass",
            EndToEnd.PASSWORD));

    assertThat(contents(calock.file("got"))).isEqualTo(contents(photos));
  }

  @Test
  void keystoreAndOutputInsideTheFolderAreLeftOut() throws Exception {
    Map<String, String> others = contents(photos);
    calock.copy("a.p12", "photos/a.p12");
    calock.copy("a.p12", "photos/.a.p12.tmp");
    Files.writeString(photos.resolve("c"), "an earlier output");

    assertThat(calock.run("photos/a -encrypt -in photos -out photos/c -force"))
        .contains("/a.p12 is left out", "/.a.p12.tmp is left out", "/c is left out");
    calock.run("a -decrypt -in photos/c -unpack -out got");

    assertThat(contents(calock.file("got"))).isEqualTo(others);
  }

  @Test
  void commandsThatTakeNoFolderNameThoseThatDo() throws Exception {
    for (String command : List.of("-lock -out x", "-decrypt -out x", "-printpass", "-demo")) {
      assertThat(calock.fails("a " + command + " -in photos", 3, "it is a folder").hint())
          .contains("-send and -encrypt");
    }
  }

  private String encrypt() throws Exception {
    return calock.run("a -encrypt -in photos -out photos.clk");
  }
}
