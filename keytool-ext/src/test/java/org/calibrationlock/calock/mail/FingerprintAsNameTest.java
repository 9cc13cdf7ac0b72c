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
class FingerprintAsNameTest extends AnsweredExchange {
  private static final String DAMAGED = "looks like a damaged fingerprint";

  private Fingerprint bob;
  private String marked;
  private String mistyped;

  @BeforeEach
  void pasteBobsFingerprint() throws Exception {
    bob = PassInfo.of(calock.read("p2")).receiver().orElseThrow();
    marked = bob + "\u200b";
    mistyped = "G" + bob.toString().substring(1);
  }

  @Test
  void fingerprintWithAnInvisibleMarkAcceptsThatKeyAlone() throws Exception {
    calock.run("a -send -in message -out q1 -peer " + marked);
    calock.run("b -answer -anypeer -in q1 -out q2");
    calock.run("e -answer -anypeer -in q1 -out x2");

    calock.fails("a -release -in x2 -out q3 -peer " + marked, 1, "-peer names " + bob);
    assertThat(calock.run("a -release -in q2 -out q3 -peer " + marked)).doesNotContain("Stored");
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
      calock.fails(line + " -peer " + mistyped, 2, DAMAGED);
    }
  }

  @Test
  void stagesReadAFingerprintInTheSameWay() throws Exception {
    calock.run("a -lock -in message -out q1");
    calock.run("b -addlock -in q1 -out q2");

    calock.fails("a -removelock -for q1 -in q2 -out q3 -peer " + mistyped, 2, DAMAGED);
    calock.run("a -removelock -for q1 -in q2 -out q3 -peer " + marked);
    calock.fails("b -open -in q3 -out got -peer " + marked, 1, "-peer expects " + bob);
  }

  @Test
  void newAliasResemblesNoFingerprintButItsOwn() throws Exception {
    String importBob = "a -importpeer -fingerprint " + bob + " -alias ";

    calock.fails(importBob + mistyped, 2, "looks like a fingerprint");
    calock.fails("a -changealias -destalias " + mistyped, 2, "looks like a fingerprint");
    calock.fails("a -changealias -destalias " + marked, 2, "looks like a fingerprint");
    assertThat(calock.run(importBob + bob)).contains("Stored");
  }

  @Test
  void aliasThatIsAlreadyStoredStaysUsable() throws Exception {
    try (StoreFile store = calock.open("a")) {
      store.update(entries -> entries.addPeer(mistyped, bob));
    }
    calock.run("a -send -in message -out q1 -peer " + mistyped);
    calock.run("b -answer -anypeer -in q1 -out q2");

    assertThat(calock.run("a -release -in q2 -out q3 -peer " + mistyped)).contains("(pass 3)");
    assertThat(calock.run("a -changealias -destalias bob -alias " + mistyped)).contains("Renamed");
  }

  @Test
  void pendingExchangeThatTookAFingerprintForANameAcceptsThatKeyAlone() throws Exception {
    recordPeerAsName(marked);

    calock.fails(
        "a -release -in e2 -out p3 -code " + evesCode + " -peer " + marked, 1, "-peer names");
    assertThat(calock.run("a -release -in p2 -out p3 -peer " + marked)).doesNotContain("Stored");
  }

  @Test
  void pendingExchangeWithADamagedFingerprintFinishesByCodeAndStoresNoPeer() throws Exception {
    recordPeerAsName(mistyped);

    assertThat(calock.run("a -release -in p2 -out p3 -code " + code + " -peer " + mistyped))
        .doesNotContain("Stored");
  }

  /** Rewrites Alice's exchange as calock 0.2.0 would have recorded it. */
  private void recordPeerAsName(String name) throws Exception {
    try (StoreFile store = calock.open("a")) {
      String alias = Exchanges.in(store).firstKey();
      Exchange e = Exchanges.in(store).get(alias);
      byte[] entry =
          StoredForm.of(
              new Exchange(
                  e.id(),
                  e.ownKey(),
                  NamedPeer.of(name),
                  e.expected(),
                  e.file(),
                  e.started(),
                  e.state()));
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
