package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.calock.EndToEnd.ALICE;
import static org.calibrationlock.calock.EndToEnd.BOB;
import static org.calibrationlock.calock.EndToEnd.PASSWORD;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.keystore.LockStore;
import org.calibrationlock.keystore.LockStoreException;
import org.calibrationlock.live.Approval;
import org.calibrationlock.live.LiveSender;
import org.calibrationlock.live.Offer;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.RotationKey;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Bob's listener waits for the stored peer Alice, and his keystore changes in the meantime. */
class ChangedKeystoreTest extends InProcess {
  private static final RotationKey OTHER = RotationKey.generate(new SecureRandom());
  private static final byte[] CONTENT = {1, 2, 3};

  private LockStore store;
  private Future<String> listener;

  @BeforeEach
  void listen() throws Exception {
    Path file = folder.resolve("b.p12");
    EndToEnd.quickStore(file, BOB);
    store = LockStore.open(file, PASSWORD.toCharArray());
    store.addPeer("alice", Fingerprint.of(ALICE));
    listener =
        start(
            "-receive",
            "-peer",
            "alice",
            "-listen",
            "127.0.0.1:0",
            "-out",
            inbox.resolve("out"),
            "-keystore",
            file,
            "-storepass",
            PASSWORD);
    port();
  }

  @AfterEach
  void closeStore() {
    store.close();
  }

  @Test
  void replacedPeerIsAcceptedWithTheNewKeyAlone() throws Exception {
    replaceAlice();

    assertDropped(ALICE, partner -> true, "their key has changed");
    assertArrives(OTHER, BOB);
  }

  @Test
  void deletedOwnKeyServesNoMoreAndItsReplacementDoes() throws Exception {
    store.delete("mykey");
    assertDropped(ALICE, partner -> true, "<mykey>");

    store.addKey("mykey", OTHER);
    assertArrives(ALICE, OTHER);
  }

  @Test
  void peerThatIsReplacedDuringTheHandshakeIsDropped() throws Exception {
    Approval replaceMeanwhile =
        partner -> {
          replaceAlice();
          return true;
        };

    assertDropped(ALICE, replaceMeanwhile, "their key has changed");
    assertArrives(OTHER, BOB);
  }

  private void replaceAlice() throws IOException {
    try {
      store.delete("alice");
      store.addPeer("alice", Fingerprint.of(OTHER));
    } catch (LockStoreException e) {
      throw Failure.of(e);
    }
  }

  private void assertDropped(RotationKey key, Approval approval, String cause) throws Exception {
    assertThrows(IOException.class, () -> send(key, approval));
    awaitNotes("Still listening", 1);
    assertThat(notes()).contains(cause);
    assertThat(inbox.resolve("out")).doesNotExist();
  }

  private void assertArrives(RotationKey key, RotationKey listenersKey) throws Exception {
    send(key, partner -> partner.fingerprint().equals(Fingerprint.of(listenersKey)));
    assertThat(end(listener)).isEqualTo("0");
    assertThat(inbox.resolve("out")).hasBinaryContent(CONTENT);
  }

  private void send(RotationKey key, Approval approval) throws Exception {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port());
        LiveSender sender =
            LiveSender.begin(
                socket.getInputStream(), socket.getOutputStream(), key, true, approval)) {
      sender.send(new Offer("", OptionalLong.empty()), new ByteArrayInputStream(CONTENT));
    }
  }
}
