package org.calibrationlock.calock.live;

import static org.calibrationlock.calock.EndToEnd.ALICE;
import static org.calibrationlock.calock.EndToEnd.BOB;
import static org.calibrationlock.calock.EndToEnd.PASSWORD;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.BeforeEach;

/** Runs Alice's and Bob's commands with {@code -relay}. Each names the other's key. */
abstract class RelayedSides extends InProcess {
  @BeforeEach
  void makeKeystores() throws Exception {
    EndToEnd.quickStore(folder.resolve("a.p12"), ALICE);
    EndToEnd.quickStore(folder.resolve("b.p12"), BOB);
  }

  Future<String> send(String relay, Path in, Object... options) {
    return startWith(
        "a.p12", options, "-send", "-relay", relay, "-in", in, "-peer", Fingerprint.of(BOB));
  }

  /** Saves the file in the inbox, under the name. */
  Future<String> receive(String relay, String name, Object... options) {
    Path out = inbox.resolve(name);
    return startWith(
        "b.p12", options, "-receive", "-relay", relay, "-out", out, "-peer", Fingerprint.of(ALICE));
  }

  private Future<String> startWith(String keystore, Object[] options, Object... command) {
    List<Object> words = new ArrayList<>(List.of(command));
    words.addAll(List.of("-keystore", folder.resolve(keystore), "-storepass", PASSWORD));
    words.addAll(List.of(options));
    return start(words.toArray());
  }
}
