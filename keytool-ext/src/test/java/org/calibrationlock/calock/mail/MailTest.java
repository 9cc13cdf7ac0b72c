package org.calibrationlock.calock.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import javax.crypto.SecretKey;
import org.calibrationlock.LockStreams;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.exchanges.Exchange;
import org.calibrationlock.calock.exchanges.ExchangeState;
import org.calibrationlock.calock.exchanges.Exchanges;
import org.calibrationlock.calock.exchanges.StoredForm;
import org.calibrationlock.internal.store.EntryKind;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;
import org.junit.jupiter.api.Test;

class MailTest extends AnsweredExchange {
  @Test
  void strangersCompareACodeOnceAndThenNeedNone() throws Exception {
    String released = release();
    assertThat(CommandRunner.code(released)).isEqualTo(code);
    assertThat(released).contains("Stored the peer <bob>", "calock -receive", "by phone");
    assertThat(released.lines()).noneMatch(line -> line.matches(" +calock.*(-code|\\d{5}).*"));
    assertThat(receive()).contains("Stored the peer <alice>");

    calock.run("b -send -peer alice -in got -out q1 -rfc");
    calock.run("a -answer -peer bob -in q1 -out q2");
    calock.run("b -release -peer alice -in q2 -out q3");
    calock.fails("a -receive -peer bob -in q3 -out back -code " + code, 1, "the code is wrong");
    assertThat(calock.run("a -receive -peer bob -in q3 -out back")).doesNotContain("Stored");

    assertThat(calock.file("back")).hasSameBinaryContentAs(calock.file("message"));
    assertThat(Files.readString(calock.file("q3"))).startsWith("-----BEGIN");
    for (String latchAlone : List.of("p2", "p3")) {
      assertThat(calock.file(latchAlone)).hasSize(PassInfo.of(calock.read(latchAlone)).boxOffset());
    }
  }

  @Test
  void eachStepRunAgainGivesTheSameOrSaysWhen() throws Exception {
    assertThat(CommandRunner.code(calock.run("b -answer -peer alice -in p1 -out again2")))
        .isEqualTo(code);
    assertThat(calock.read("again2")).isEqualTo(calock.read("p2"));
    release();
    calock.run("a -release -peer bob -in p2 -out again3");
    assertThat(calock.read("again3")).isEqualTo(calock.read("p3"));
    receive();

    calock.fails("b -receive -peer alice -in p3 -out got", 1, "was received at 20");
    calock.fails("b -answer -peer alice -in p1 -out out", 1, "was received at 20");
    calock.alter("p3", "x3", -1);
    calock.fails("b -receive -peer alice -in x3 -out out", 1, "with another pass 3");
    calock.alter("p2", "x2", -1);
    calock.fails("a -release -peer bob -in x2 -out out", 1, "another pass 2");
  }

  @Test
  void afterwardsBothStoresAndAllPassesHoldNoSeedAndOpenNothing() throws Exception {
    List<byte[]> seeds = List.of(seedIn("a"), seedIn("b"));
    release();
    receive();

    for (String store : List.of("a", "b")) {
      char[] password = EndToEnd.PASSWORD.toCharArray();
      KeyStore opened = KeyStore.getInstance(calock.file(store + ".p12").toFile(), password);
      assertThat(opened.size()).isEqualTo(3);
      for (String alias : Collections.list(opened.aliases())) {
        assertThat(new String(opened.getKey(alias, password).getEncoded(), ISO_8859_1))
            .doesNotContain(seeds.stream().map(seed -> new String(seed, ISO_8859_1)).toList());
      }
    }
    assertThat(folder.toFile().list())
        .containsOnly("a.p12", "b.p12", "e.p12", "message", "p1", "p2", "e2", "p3", "got");
    try (StoreFile store = calock.open("b")) {
      RotationKey bob = store.key("mykey");
      assertThat(open(OneTimeKey.of(bob, seeds.get(1)))).isEqualTo(calock.read("message"));
      assertThrows(IOException.class, () -> open(OneTimeKey.of(bob, seedIn("b"))));
      assertThrows(IOException.class, () -> open(bob));
    }
  }

  /** Returns what stands in the seed's place in a store's one exchange. */
  private byte[] seedIn(String name) throws Exception {
    try (StoreFile store = calock.open(name)) {
      SortedMap<String, byte[]> entries = store.read(Transaction::exchanges);
      return Arrays.copyOfRange(entries.get(entries.firstKey()), 1, 33);
    }
  }

  private byte[] open(SecretKey key) throws Exception {
    byte[] pass1 = calock.read("p1");
    int box = PassInfo.of(pass1).boxOffset();
    InputStream pass3 =
        new SequenceInputStream(
            new ByteArrayInputStream(calock.read("p3")),
            new ByteArrayInputStream(pass1, box, pass1.length - box));
    return LockStreams.input(pass3, key, StageSpec.open(Peer.anyone())).readAllBytes();
  }

  @Test
  void keyIsFoundUnderANewAliasAndPassOneWhereItHasMoved() throws Exception {
    try (StoreFile store = calock.open("a")) {
      store.update(entries -> entries.rename(Exchanges.in(store).firstKey(), "renamed"));
      store.update(entries -> entries.rename("mykey", "old"));
      store.update(entries -> entries.addKey("mykey", EndToEnd.ALICE));
      store.update(
          entries ->
              entries.addPeer("robert", PassInfo.of(calock.read("p2")).receiver().orElseThrow()));
    }
    calock.fails("a -release -peer bob -in p2 -out p3 -alias mykey", 3, "began with another key");
    assertThat(release()).contains("also stored as <robert>");

    calock.run("b -answer -peer alice -in p1 -out p2 -force");
    Files.move(calock.file("p1"), calock.file("moved"));
    String receive = "b -receive -peer alice -in p3 -code " + code;
    assertThat(calock.fails(receive + " -out got", 3, "no longer at").hint()).contains("-box");
    calock.run(receive + " -out got -box moved");
    assertThat(calock.read("got")).isEqualTo(calock.read("message"));
  }

  @Test
  void receiverTakesAnyLevelAndAFingerprintNeedsNoCode() throws Exception {
    OneTimeKey alice = OneTimeKey.generate(EndToEnd.ALICE);
    String peer = " -peer " + Fingerprint.of(alice);
    LockStreams.transfer(calock.file("message"), calock.file("q1"), alice, StageSpec.lock(6));
    calock.run("b -answer -in q1 -out q2" + peer);
    StageSpec release = StageSpec.removeLock(ExchangeId.of(calock.read("q1")), Peer.anyone());
    LockStreams.transfer(calock.file("q2"), calock.file("q3"), alice, release);

    assertThat(calock.run("b -receive -in q3 -out got" + peer)).doesNotContain("Stored");
    assertThat(calock.read("got")).isEqualTo(calock.read("message"));
  }

  @Test
  void oneKeystoreCanHoldBothSides() throws Exception {
    calock.run("a -send -peer mykey -in message -out q1");
    calock.run("a -answer -peer mykey -in q1 -out q2");
    calock.run("a -release -peer mykey -in q2 -out q3");
    calock.run("a -receive -peer mykey -in q3 -out got");

    assertThat(calock.read("got")).isEqualTo(calock.read("message"));
  }

  @Test
  void finishedExchangeGoesAfterThirtyDaysAndAnOldSeedIsOnlyWarnedOf() throws Exception {
    release();
    Instant then = Instant.now().minus(Duration.ofDays(31));
    try (StoreFile store = calock.open("a")) {
      Exchange done = calock.exchanges("a").get(0);
      ExchangeState.Released was = (ExchangeState.Released) done.state();
      ExchangeState.Released old =
          new ExchangeState.Released(then, was.latch2Hash(), was.code(), was.latch3());
      Exchange stale =
          new Exchange(
              ExchangeId.parse("00".repeat(32)),
              done.ownKey(),
              done.peer(),
              done.expected(),
              "stale",
              then,
              new ExchangeState.Sent(new byte[0]));
      store.change(
          entries -> {
            new Exchanges(entries).putPending(stale, OneTimeKey.generate(EndToEnd.ALICE));
            entries.putExchange(
                Exchanges.in(store).firstKey(), StoredForm.of(done.with(old, "done")));
            entries.putExchange("future", new byte[200]);
            return true;
          });
      assertThat(Exchanges.in(store)).hasSize(2);

      assertThat(calock.run("a -send -peer carol -in message -out q1"))
          .contains("(stale) has been unfinished for 31 days", "-delete -alias send-00000000");

      assertThat(Exchanges.in(store).values()).hasSize(2).allMatch(Exchange::isPending);
      assertThat(store.entry("future").kind()).isEqualTo(EntryKind.OTHER);
    }
  }

  @Test
  void pendingCopyDoesNotOutliveItsFinishedExchange() throws Exception {
    try (StoreFile store = calock.open("a")) {
      String alias = Exchanges.in(store).firstKey();
      byte[] pending = store.read(Transaction::exchanges).get(alias);
      release();
      Exchange done = Exchanges.in(store).get(alias);
      ExchangeState.Released was = (ExchangeState.Released) done.state();
      Instant then = Instant.now().minus(Duration.ofDays(31));
      ExchangeState.Released old =
          new ExchangeState.Released(then, was.latch2Hash(), was.code(), was.latch3());
      store.change(
          entries -> {
            entries.putExchange(alias, StoredForm.of(done.with(old, "done")));
            entries.putExchange("copy", pending);
            return true;
          });
      store.update(entries -> entries.delete("bob"));
    }
    calock.run("a -send -peer carol -in message -out q1");

    calock.fails("a -release -peer bob -in e2 -out e3 -code " + evesCode, 1, "which is not in");
    assertThat(calock.exchanges("a")).hasSize(1);
  }

  @Test
  void deleteCancelsByAliasOrId() throws Exception {
    String id = ExchangeId.of(calock.read("p1")).toString();

    assertThat(calock.run("a -delete -alias send-" + id.substring(0, 8))).contains("Cancelled");
    assertThat(calock.run("b -delete -alias " + id))
        .contains("Cancelled the exchange from <alice>");
    assertThat(calock.exchanges("b")).isEmpty();
    calock.fails("a -release -peer bob -in p2 -out p3 -code " + code, 1, "it was cancelled");
  }

  @Test
  void copyOfAnEntryDoesNotLetItsSeedServeAgain() throws Exception {
    try (StoreFile store = calock.open("a")) {
      store.change(
          entries -> {
            entries.putExchange("copy", entries.exchanges().values().iterator().next());
            return true;
          });
    }
    release();

    assertThat(calock.exchanges("a")).singleElement().matches(exchange -> !exchange.isPending());
  }
}
