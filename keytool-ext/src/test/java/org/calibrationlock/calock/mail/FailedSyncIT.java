package org.calibrationlock.calock.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.Result;
import org.calibrationlock.calock.exchanges.Exchange;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * When the disk reports an error, no step does what cannot be undone, or destroys what is whole.
 */
class FailedSyncIT extends EndToEnd {
  private static final String RELEASE = " -release -anypeer -for p1 -in p2";
  private static final String RECEIVE = " -receive -anypeer -for p1 -in p3";

  private CommandRunner calock;

  @BeforeEach
  void makeAMessage() throws Exception {
    assumeTrue(onPath("strace"), "these tests need strace");
    calock = new CommandRunner(folder);
    randomFile("message", 50_000);
    Files.createDirectory(file("out"));
  }

  /** Runs calock so that every sync of one file or folder fails with an I/O error. */
  private Result withFailingSyncOf(String path, String line) throws Exception {
    return sh(
        "strace -f --seccomp-bpf -qq -o /dev/null -e trace=fsync,fdatasync -e inject=fsync,fdatasync:error=EIO -P '%s' calock %s"
            .formatted(folder.toRealPath().resolve(path).normalize(), line));
  }

  @Test
  void wholePassOneKeepsItsSeed() throws Exception {
    Files.writeString(file("out/p1"), "an older file");

    withFailingSyncOf("out", "-send $A -anypeer -in message -out out/p1 -force")
        .fails(3, "the exchange stays in the keystore");

    calock.run("b -answer -anypeer -in out/p1 -out p2");
    assertThat(calock.run("a -release -anypeer -for out/p1 -in p2 -out p3")).contains("(pass 3)");
  }

  @Test
  void noPassThreeIsWrittenUntilTheKeystoreIsSyncedEvenOnARepeat() throws Exception {
    calock.run("a -send -anypeer -in message -out p1");
    calock.run("b -answer -anypeer -in p1 -out p2");

    for (int run = 0; run < 2; run++) {
      withFailingSyncOf(".", RELEASE + " $A -out out/p3").fails(3, "keystore");
      assertThat(file("out")).isEmptyDirectory();
      calock.run("a" + RELEASE + " -out p3 -force");
    }
  }

  @Test
  void receivedFileThatIsNotSyncedStaysAndSoDoesItsSeed() throws Exception {
    calock.run("a -send -anypeer -in message -out p1");
    calock.run("b -answer -anypeer -in p1 -out p2");
    calock.run("a" + RELEASE + " -out p3");

    withFailingSyncOf("out", RECEIVE + " $B -out out/got").fails(3, "out/got");
    withFailingSyncOf("piped", RECEIVE + " $B -out - > piped").fails(3, "standard output");

    assertThat(file("out/got")).hasSameBinaryContentAs(file("message"));
    assertThat(file("piped")).hasSameBinaryContentAs(file("message"));
    assertThat(calock.exchanges("b")).singleElement().matches(Exchange::isPending);
  }
}
