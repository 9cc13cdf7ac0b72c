package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.keystore.LockStore;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.Test;

/** Whether a listener asks for a code depends on the keystore when the other side arrives. */
class ChangedPeerIT extends EndToEnd {
  private static final String LISTEN = "calock -send $A -peer bob -in b.p12 -listen 127.0.0.1:0";
  private static final String FETCH = "calock -receive $B -anypeer -out got -connect 127.0.0.1:";

  @Test
  void deletedPeerIsDroppedIfNoOneCanBeAsked() throws Exception {
    try (LockStore store = LockStore.open(file("a.p12"), PASSWORD.toCharArray())) {
      store.addPeer("bob", Fingerprint.of(BOB));
      try (Running alice = new Running(shell(LISTEN))) {
        int port = alice.port();
        store.delete("bob");

        sh(FETCH + port);

        alice.await("<bob> is not stored yet.*Still listening");
        assertThat(file("got")).doesNotExist();
      }
    }
  }

  @Test
  void peerThatIsAddedMeanwhileNeedsNoCode() throws Exception {
    assumeTrue(onPath("script"), "these tests need script");
    try (LockStore store = LockStore.open(file("a.p12"), PASSWORD.toCharArray());
        Running alice =
            new Running(shell("SHELL=/bin/sh exec script -qec '" + LISTEN + "' /dev/null"))) {
      int port = alice.port();
      store.addPeer("bob", Fingerprint.of(BOB));

      sh(FETCH + port).ok();

      assertThat(alice.ends(0)).doesNotContain("[no]", "warning");
    }
  }
}
