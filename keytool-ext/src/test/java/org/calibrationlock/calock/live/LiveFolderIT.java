package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.calock.SampleFolder.contents;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.Result;
import org.calibrationlock.calock.SampleFolder;
import org.calibrationlock.calock.live.Proxy.Frame;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What only whole processes show of folders: the current folder, signals and a full disk. */
class LiveFolderIT extends EndToEnd {
  private static final String LISTEN = "cd in; exec calock -receive -listen 127.0.0.1:0 ";

  private Path photos;

  @BeforeEach
  void makeFolders() throws IOException {
    photos = SampleFolder.create(file("photos"));
    Files.createDirectory(file("in"));
  }

  @Test
  void namedPeersFolderGetsAFreeNameAndLeavesOutTheSendersOwnFiles() throws Exception {
    Files.createDirectory(file("in/photos"));
    String keys = "-keystore ../b.p12 -storepass:env PW -peer " + Fingerprint.of(ALICE);
    try (Running bob = new Running(shell(LISTEN + keys))) {
      sh("""
          cd photos; mv ../a.p12 .; echo "$PW" >pw
          calock -send -in . -keystore a.p12 -storepass:file pw -peer %s -connect 127.0.0.1:%d 2>log
          status=$?; cat log >&2; mv log ..; rm a.p12 pw; exit $status
          """
              .formatted(Fingerprint.of(BOB), bob.port()))
          .ok();

      assertThat(bob.ends(0)).contains("the folder \"photos\"", "/in/photos-1 (");
    }
    assertThat(file("log")).content().contains("the keystore", "the password file", "output");
    assertThat(contents(file("in/photos-1"))).isEqualTo(contents(photos));
    assertThat(permissions("in/photos-1")).isEqualTo("rwx------");
    assertThat(file("in").toFile().list()).containsExactlyInAnyOrder("photos", "photos-1");
  }

  @Test
  void strangersFolderIsSavedAsAnArchiveThatTheSuggestedCommandUnpacks() throws Exception {
    try (Running bob = new Running(shell(LISTEN + "-anypeer"))) {
      send("photos", bob).ok();
      bob.ends(0);

      assertThat(file("in").toFile().list()).containsExactly("photos.tar");
      sh(bob.await("  (mkdir .*)\n")).ok();
    }
    assertThat(contents(file("unpacked/photos"))).isEqualTo(contents(photos));
  }

  @Test
  void strangersFolderIsUnpackedOnRequestButNeverUnderTheKeystoresName() throws Exception {
    Path home = file("in");
    Files.createSymbolicLink(home.resolve(".calock.p12"), Path.of("photos"));
    try (Running bob = new Running(shell("HOME=" + home + "; " + LISTEN + "-anypeer -unpack"))) {
      send("photos/", bob).ok();
      bob.ends(0);
    }
    assertThat(home.toFile().list()).containsExactlyInAnyOrder(".calock.p12", "photos-1");
    assertThat(contents(home.resolve("photos-1"))).isEqualTo(contents(photos));
  }

  @Test
  void fileIsNotUnpackedBecauseItLooksLikeAnArchive() throws Exception {
    try (Running bob = new Running(shell(LISTEN + "-anypeer -unpack"))) {
      sh("tar --format=pax -cf photos.tar photos").ok();
      send("photos.tar", bob).ok();
      bob.ends(0);
    }
    assertThat(file("in").toFile().list()).containsExactly("photos.tar");
  }

  @Test
  void diskThatFillsLeavesNothingAndNoReceipt() throws Exception {
    try (Running bob = new Running(shell("ulimit -f 100; " + LISTEN + "-anypeer -unpack"))) {
      Result alice = send("photos", bob);

      assertThat(alice.status).isEqualTo(3);
      assertThat(alice.err).contains("disk may be full");
      assertThat(bob.ends(3)).contains("cannot write", SampleFolder.LARGE_FILE);
    }
    assertThat(file("in")).isEmptyDirectory();
  }

  /**
   * The proxy holds back the end of a message that is larger than any buffer on its way, so the
   * receiver is unpacking by then. SIGTERM takes the path of Ctrl-C, which a build may ignore.
   */
  @ParameterizedTest
  @EnumSource
  void signalOnEitherSideLeavesNothingAndNoReceipt(Role signalled) throws Exception {
    sh("truncate -s 64M photos/z/huge.bin").ok();
    Semaphore atTheEnd = new Semaphore(0);
    CountDownLatch signalWasHandled = new CountDownLatch(1);
    Proxy.Tamper holdBackTheEnd =
        (frame, bytes, onward) -> {
          if (frame == Frame.BOX_END) {
            atTheEnd.release();
            signalWasHandled.await();
            onward.close();
          }
          onward.write(bytes);
        };
    String calock = "echo pid $$.; exec calock -anypeer -connect ";
    try (Proxy proxy = new Proxy(holdBackTheEnd);
        Running alice = new Running(shell(calock + proxy.forSender() + " -send -in photos"));
        Running bob =
            new Running(shell("cd in; " + calock + proxy.forReceiver() + " -receive -unpack"))) {
      assertThat(atTheEnd.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
      assertThat(file("in")).isNotEmptyDirectory();
      Running stopped = signalled == Role.SENDER ? alice : bob;
      sh("kill -TERM " + stopped.await("pid (\\d+)\\.")).ok();
      stopped.ends(143);
      signalWasHandled.countDown();

      (signalled == Role.SENDER ? bob : alice).ends(3);
    }
    assertThat(file("in")).isEmptyDirectory();
  }

  private Result send(String input, Running receiver) throws Exception {
    return sh("calock -send -anypeer -in " + input + " -connect 127.0.0.1:" + receiver.port());
  }
}
