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
abstract class AnsweredExchange {
  private static Path prepared;
  static String code;
  static String evesCode;

  @TempDir Path folder;
  CommandRunner calock;

  @BeforeAll
  static synchronized void prepare() throws Exception {
    if (prepared != null) {
      return;
    }
    Path shared = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "midway");
    CommandRunner first = new CommandRunner(shared);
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
    code = CommandRunner.code(first.run("b -answer -peer alice -in p1 -out p2"));
    evesCode = CommandRunner.code(first.run("e -answer -peer alice -in p1 -out e2"));
    prepared = shared;
  }

  @BeforeEach
  void copyThePreparedFiles() throws Exception {
    calock = new CommandRunner(folder);
    calock.copyAllFrom(prepared);
  }

  String release() throws Exception {
    return calock.run("a -release -peer bob -in p2 -out p3 -code " + code);
  }

  String receive() throws Exception {
    String notes = calock.run("b -receive -peer alice -in p3 -out got -code " + code);
    assertThat(calock.file("got")).hasSameBinaryContentAs(calock.file("message"));
    return notes;
  }
}
