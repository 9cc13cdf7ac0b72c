package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.tail;

import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.calibrationlock.PassInfo;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.calcrypt.CryFile;
import org.calibrationlock.calcrypt.KeyFile;
import org.calibrationlock.conformance.vectors.Draft.Entry;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;

/** Brings in the cases that other programs produced. Every expected value stays theirs. */
final class Recorded {
  private final Path folder;
  private final List<JsonFields> sealed;
  private final List<JsonFields> textbook;
  private final List<JsonFields> own;
  private final List<JsonFields> compact;
  private final List<JsonFields> oneTime;
  private final List<JsonFields> live;

  Recorded(Path folder) throws IOException {
    this.folder = folder;
    sealed = read("sealed.json");
    textbook = read("textbook.json");
    own = read("own.json");
    compact = read("compact.json");
    oneTime = read("one-time.json");
    live = read("live.json");
  }

  List<JsonFields> read(String name) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve(name)))
        .getAsJsonArray()
        .asList()
        .stream()
        .map(each -> new JsonFields(each.getAsJsonObject()))
        .toList();
  }

  private static String transformation(JsonFields each) {
    return each.has("padding")
        ? "CalibrationLock/Textbook/" + each.text("padding")
        : Mode.SEALED.transformation();
  }

  private static Entry add(Draft draft, JsonFields each, String stage) {
    return draft.add(
        Flaw.RECORDED,
        "level " + each.number("level"),
        Draft.SECOND_IMPLEMENTATION,
        transformation(each),
        stage);
  }

  private static byte[] random(JsonFields each) {
    return join(each.bytes("nonce"), each.bytesOrNone("salt"));
  }

  Draft exchanges() throws GeneralSecurityException {
    Draft draft =
        new Draft(
            "exchange",
            "Exchange",
            "exchange",
            "Whole exchanges. Where a stage draws at random, signs, challenge and release hold what was drawn.");
    return withExchanges(draft, Stream.concat(sealed.stream(), textbook.stream()).toList());
  }

  Draft oneTimeExchanges() throws GeneralSecurityException {
    return withExchanges(
        new Draft(
            "one_time_exchange",
            "OneTimeExchange",
            "exchange",
            "Whole exchanges of suite 7, with their codes. challenge holds both challenges."),
        oneTime);
  }

  private static Draft withExchanges(Draft draft, List<JsonFields> recorded)
      throws GeneralSecurityException {
    for (JsonFields each : recorded) {
      Entry entry =
          draft
              .add(
                  Flaw.RECORDED,
                  "level " + each.number("level"),
                  Draft.SECOND_IMPLEMENTATION,
                  transformation(each))
              .with("level", each.number("level"))
              .with("random", random(each));
      for (String name :
          List.of(
              "senderKey",
              "senderSeed",
              "receiverKey",
              "receiverSeed",
              "code",
              "senderFingerprint",
              "receiverFingerprint",
              "aad",
              "message",
              "pass1Sha256",
              "pass2Sha256",
              "pass3Sha256",
              "front2Sha256",
              "front3Sha256")) {
        if (each.has(name)) {
          entry.with(name, each.text(name));
        }
      }
      if (each.has("pass1")) {
        addPasses(entry, each);
      }
    }
    return draft;
  }

  private static void addPasses(Entry entry, JsonFields each) throws GeneralSecurityException {
    if (!each.has("padding")) {
      entry
          .with("challenge", hpkeValue(each.bytes("pass2")))
          .with("release", hpkeValue(each.bytes("pass3")));
    } else if (!each.text("padding").equals("NoPadding")) {
      entry.with("signs", tail(each.bytes("pass1"), PassInfo.of(each.bytes("pass1")).boxOffset()));
    }
    for (String name : List.of("pass1", "pass2", "pass3")) {
      entry.withHash(name, each.bytes(name));
    }
  }

  private static byte[] hpkeValue(byte[] pass) throws GeneralSecurityException {
    return Arrays.copyOfRange(
        pass, LatchLayout.of(Header.parse(pass)).hpkeOffset(), PassInfo.of(pass).boxOffset());
  }

  void addLive(Draft draft, boolean asSender) throws GeneralSecurityException, Mismatch {
    String role = asSender ? "sender" : "receiver";
    String other = asSender ? "receiver" : "sender";
    for (JsonFields each : live) {
      byte[] sendersRandom = join(each.bytes("senderSeed"), random(each));
      byte[] receiversRandom = each.bytes("receiverSeed");
      Entry entry =
          draft
              .add(Flaw.RECORDED, "level " + each.number("level"), Draft.SECOND_IMPLEMENTATION)
              .with("role", role)
              .with("key", each.text(role + "Key"))
              .with("lasting", each.flag(role + "Lasting"))
              .with("random", asSender ? sendersRandom : receiversRandom)
              .with("input", each.text(asSender ? "fromReceiver" : "fromSender"))
              .with("size", each.bytes("content").length)
              .with("name", each.text("name"))
              .with("content", each.text("content"))
              .with("peer", Fingerprint.of(RotationKey.decode(each.bytes(other + "Key"))).toBytes())
              .with("peerLasting", each.flag(other + "Lasting"))
              .withHash(
                  "output",
                  LiveFrames.normalise(
                      asSender, each.bytes(asSender ? "fromSender" : "fromReceiver")))
              .with("otherKey", each.text(other + "Key"))
              .with("otherRandom", asSender ? receiversRandom : sendersRandom);
      if (asSender) {
        entry.with("code", each.text("code"));
      }
    }
  }

  void addLocks(Draft draft) throws GeneralSecurityException {
    for (JsonFields each :
        textbook.stream()
            .filter(known -> known.has("lockA") && known.bytes("senderKey").length == 32)
            .toList()) {
      add(draft, each, "addLock")
          .with("key", each.text("receiverKey"))
          .with("rotations", JsonParser.parseString(each.text("lockB")))
          .with("input", each.text("pass1"))
          .gives(each.bytes("pass2"));
      add(draft, each, "removeLock")
          .with("key", each.text("senderKey"))
          .with("rotations", JsonParser.parseString(each.text("lockA")))
          .with("exchangeId", each.text("nonce"))
          .with("input", each.text("pass2"))
          .gives(each.bytes("pass3"));
    }
  }

  void addOwn(Draft draft) throws GeneralSecurityException {
    for (JsonFields each : own) {
      add(draft, each, "lockOwn")
          .with("key", each.text("key"))
          .with("level", each.number("level"))
          .with("random", random(each))
          .with("aad", each.text("aad"))
          .with("input", each.text("message"))
          .gives(each.bytes("pass1"));
      add(draft, each, "openOwn")
          .with("key", each.text("key"))
          .with("aad", each.text("aad"))
          .with("input", each.text("pass1"))
          .gives(each.bytes("message"));
    }
  }

  void addCompact(Draft draft) throws GeneralSecurityException {
    for (JsonFields each : compact) {
      String comment = each.bytes("message").length + " bytes";
      String sealed = Mode.SEALED.transformation();
      Entry common = new Entry().with("key", each.text("key")).with("aad", each.text("aad"));
      draft
          .add(Flaw.RECORDED, comment, Draft.SECOND_IMPLEMENTATION, sealed, "lockCompact")
          .withAll(common)
          .with("random", random(each))
          .with("input", each.text("message"))
          .gives(each.bytes("pass1"));
      draft
          .add(Flaw.RECORDED, comment, Draft.SECOND_IMPLEMENTATION, sealed, "openOwn")
          .withAll(common)
          .with("input", each.text("pass1"))
          .gives(each.bytes("message"));
    }
  }

  Draft calCryptRuns() throws IOException, GeneralSecurityException {
    Draft draft =
        new Draft(
            "calcrypt_run",
            "CalCryptRun",
            "calcrypt_run",
            "Runs of the paper's program. The signs are those that it put on the first primary, fill included.");
    for (int level = 3; level <= 8; level++) {
      Path run = folder.resolve("calcrypt/level" + level);
      RotationKey sender =
          KeyFile.read(new ByteArrayInputStream(Files.readAllBytes(run.resolve("m1.key"))));
      RotationKey receiver =
          KeyFile.read(new ByteArrayInputStream(Files.readAllBytes(run.resolve("m2.key"))));
      CryFile pass1 =
          CryFile.read(new ByteArrayInputStream(Files.readAllBytes(run.resolve("m1.cry"))));
      Entry entry =
          draft
              .add(Flaw.RECORDED, "level " + level, Draft.PAPERS_PROGRAM)
              .with("level", level)
              .with("base", pass1.base())
              .with("message", Files.readString(run.resolve("m.txt")).replaceFirst("\n$", ""))
              .with("senderKey", sender.getEncoded())
              .with("receiverKey", receiver.getEncoded())
              .with(
                  "signs",
                  Lock.of(new Level(level), sender.rotations())
                      .inverse()
                      .apply(pass1.calibration())
                      .signs());
      for (String name : List.of("key1", "key2", "cry1", "cry2", "cry3")) {
        entry.withHash(
            name,
            Files.readAllBytes(run.resolve("m" + name.charAt(3) + "." + name.substring(0, 3))));
      }
    }
    return draft;
  }
}
