package org.calibrationlock.calock.mail;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.exchanges.Exchange;
import org.calibrationlock.calock.exchanges.Exchanges;
import org.calibrationlock.calock.exchanges.StoredForm;
import org.calibrationlock.calock.peers.NamedPeer;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A pasted fingerprint never becomes a name that any key could take, whatever the command. */
class FingerprintAsNameTest extends Midway {
  private static final String DAMAGED = "looks like a damaged fingerprint";

  private Fingerprint bob;
  private String marked;
  private String mistyped;

  @BeforeEach
  void pasteBobsFingerprint() throws Exception {
    bob = PassInfo.of(post.read("p2")).receiver().orElseThrow();
    marked = bob + "\u200b";
    mistyped = "G" + bob.toString().substring(1);
  }

  @Test
  void fingerprintWithAnInvisibleMarkAcceptsThatKeyAlone() throws Exception {
    post.run("a -send -in message -out q1 -peer " + marked);
    post.run("b -answer -anypeer -in q1 -out q2");
    post.run("e -answer -anypeer -in q1 -out x2");

    post.fails("a -release -in x2 -out q3 -peer " + marked, 1, "-peer names " + bob);
    assertThat(post.run("a -release -in q2 -out q3 -peer " + marked)).doesNotContain("Stored");
  }

  @Test
  void damagedFingerprintIsRefusedOnEveryRouteAndMakesNoKeystore() throws Exception {
    for (String line :
        List.of(
            "a -send -in message -out out",
            "a -answer -in p1 -out out",
            "new -send -in message -out out",
            "a -send -in message -listen 127.0.0.1:0",
            "new -receive -out out -listen 127.0.0.1:0")) {
      post.fails(line + " -peer " + mistyped, 2, DAMAGED);
    }
  }

  @Test
  void stagesReadAFingerprintInTheSameWay() throws Exception {
    post.run("a -lock -in message -out q1");
    post.run("b -addlock -in q1 -out q2");

    post.fails("a -removelock -for q1 -in q2 -out q3 -peer " + mistyped, 2, DAMAGED);
    post.run("a -removelock -for q1 -in q2 -out q3 -peer " + marked);
    post.fails("b -open -in q3 -out got -peer " + marked, 1, "-peer expects " + bob);
  }

  @Test
  void newAliasResemblesNoFingerprintButItsOwn() throws Exception {
    String importBob = "a -importpeer -fingerprint " + bob + " -alias ";

    post.fails(importBob + mistyped, 2, "looks like a fingerprint");
    post.fails("a -changealias -destalias " + mistyped, 2, "looks like a fingerprint");
    post.fails("a -changealias -destalias " + marked, 2, "looks like a fingerprint");
    assertThat(post.run(importBob + bob)).contains("Stored");
  }

  @Test
  void aliasThatIsAlreadyStoredStaysUsable() throws Exception {
    try (StoreFile store = post.open("a")) {
      store.update(entries -> entries.addPeer(mistyped, bob));
    }
    post.run("a -send -in message -out q1 -peer " + mistyped);
    post.run("b -answer -anypeer -in q1 -out q2");

    assertThat(post.run("a -release -in q2 -out q3 -peer " + mistyped)).contains("(pass 3)");
    assertThat(post.run("a -changealias -destalias bob -alias " + mistyped)).contains("Renamed");
  }

  @Test
  void pendingExchangeThatTookAFingerprintForANameAcceptsThatKeyAlone() throws Exception {
    recordPeerAsName(marked);

    post.fails(
        "a -release -in e2 -out p3 -code " + evesCode + " -peer " + marked, 1, "-peer names");
    assertThat(post.run("a -release -in p2 -out p3 -peer " + marked)).doesNotContain("Stored");
  }

  @Test
  void pendingExchangeWithADamagedFingerprintFinishesByCodeAndStoresNoPeer() throws Exception {
    recordPeerAsName(mistyped);

    assertThat(post.run("a -release -in p2 -out p3 -code " + code + " -peer " + mistyped))
        .doesNotContain("Stored");
  }

  /** Rewrites Alice's exchange as calock 0.2.0 would have recorded it. */
  private void recordPeerAsName(String name) throws Exception {
    try (StoreFile store = post.open("a")) {
      String alias = Exchanges.in(store).firstKey();
      Exchange e = Exchanges.in(store).get(alias);
      byte[] entry =
          StoredForm.of(
              new Exchange(
                  e.id(),
                  e.key(),
                  NamedPeer.of(name),
                  e.expected(),
                  e.file(),
                  e.started(),
                  e.step()));
      store.change(
          entries -> {
            // The version and the seed.
            System.arraycopy(entries.exchanges().get(alias), 0, entry, 0, 33);
            entries.putExchange(alias, entry);
            return true;
          });
    }
  }
}
