package org.calibrationlock.calock.mail;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Random;
import org.calibrationlock.calock.EndToEnd;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * Starts each test in the middle of an exchange between strangers. Alice (a) has sent "message" as
 * p1. Bob (b) has answered with p2, and Eve (e), who saw p1, with e2.
 */
abstract class Midway {
  private static Path prepared;
  static String code;
  static String evesCode;

  @TempDir Path folder;
  Post post;

  @BeforeAll
  static synchronized void prepare() throws Exception {
    if (prepared != null) {
      return;
    }
    Path shared = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "midway");
    Post first = new Post(shared);
    byte[] message = new byte[40_000];
    new Random(1).nextBytes(message);
    Files.write(first.file("message"), message);
    // The JDK's MAC takes a sixtieth of the time of ours.
    KeyStore empty = KeyStore.getInstance("PKCS12");
    empty.load(null, null);
    for (String name : List.of("a.p12", "b.p12", "e.p12")) {
      try (OutputStream file = Files.newOutputStream(first.file(name))) {
        empty.store(file, EndToEnd.PASSWORD.toCharArray());
      }
    }
    first.run("a -send -peer Bob -in message -out p1");
    code = Post.code(first.run("b -answer -peer alice -in p1 -out p2"));
    evesCode = Post.code(first.run("e -answer -peer alice -in p1 -out e2"));
    prepared = shared;
  }

  @BeforeEach
  void copyThePreparedFiles() throws Exception {
    post = new Post(folder);
    post.copyAllFrom(prepared);
  }

  String release() throws Exception {
    return post.run("a -release -peer bob -in p2 -out p3 -code " + code);
  }

  String receive() throws Exception {
    String notes = post.run("b -receive -peer alice -in p3 -out got -code " + code);
    assertThat(post.file("got")).hasSameBinaryContentAs(post.file("message"));
    return notes;
  }
}
