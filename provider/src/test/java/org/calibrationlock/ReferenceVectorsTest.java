package org.calibrationlock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.testing.Fixtures.cipher;
import static org.calibrationlock.testing.Fixtures.run;
import static org.calibrationlock.testing.Fixtures.sealed;
import static org.calibrationlock.testing.Reference.cases;
import static org.calibrationlock.testing.Reference.hex;
import static org.calibrationlock.testing.Reference.key;
import static org.calibrationlock.testing.Reference.level;
import static org.calibrationlock.testing.Reference.withAad;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.algebra.Rotation;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.Parity;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.Fixtures;
import org.calibrationlock.testing.ScriptedRandom;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Whole exchanges from a second implementation of the format. */
class ReferenceVectorsTest {
  private static final int HPKE_VALUE = 1168;
  private static final int PUBLIC_KEY = 1216;

  @TestFactory
  Stream<DynamicTest> sealedExchangesMatch() throws IOException {
    return cases("sealed.json", 11, ReferenceVectorsTest::checkSealed);
  }

  @TestFactory
  Stream<DynamicTest> oneTimeExchangesMatch() throws IOException {
    return cases("one-time.json", 4, ReferenceVectorsTest::checkOneTime);
  }

  @TestFactory
  Stream<DynamicTest> oneKeyMessagesMatch() throws IOException {
    return cases(
        "own.json",
        3,
        v -> {
          assertThat(withAad(v, key(v, "key"), StageSpec.lockOwn(level(v)), hex(v, "message")))
              .isEqualTo(hex(v, "pass1"));
          assertThat(withAad(v, key(v, "key"), StageSpec.openOwn(), hex(v, "pass1")))
              .isEqualTo(hex(v, "message"));
        });
  }

  @TestFactory
  Stream<DynamicTest> compactMessagesMatch() throws IOException {
    return cases(
        "compact.json",
        4,
        v -> {
          Cipher cipher = Cipher.getInstance("CalibrationLock", Fixtures.PROVIDER);
          cipher.init(
              Cipher.ENCRYPT_MODE,
              key(v, "key"),
              new ScriptedRandom(hex(v, "nonce"), hex(v, "salt")));
          cipher.updateAAD(hex(v, "aad"));
          assertThat(cipher.doFinal(hex(v, "message"))).isEqualTo(hex(v, "pass1"));
          assertThat(withAad(v, key(v, "key"), StageSpec.openOwn(), hex(v, "pass1")))
              .isEqualTo(hex(v, "message"));
        });
  }

  @TestFactory
  Stream<DynamicTest> textbookExchangesMatch() throws IOException {
    return cases("textbook.json", 23, ReferenceVectorsTest::checkTextbook);
  }

  private static void checkSealed(JsonObject v) throws GeneralSecurityException {
    SecretKey sender = key(v, "senderKey");
    SecretKey receiver = key(v, "receiverKey");
    assertThat(Fingerprint.of(sender).toBytes()).isEqualTo(hex(v, "senderFingerprint"));
    assertThat(Fingerprint.of(receiver).toBytes()).isEqualTo(hex(v, "receiverFingerprint"));

    byte[] pass1 = withAad(v, sender, StageSpec.lock(level(v)), hex(v, "message"));
    assertPass(v, "pass1", pass1);
    checkLocks(v, pass1);
    StageSpec remove =
        StageSpec.removeLock(ExchangeId.of(pass1), Peer.withFingerprint(Fingerprint.of(receiver)));
    StageSpec open = StageSpec.open(Peer.withFingerprint(Fingerprint.of(sender)));
    byte[] pass2 = sealed(receiver, StageSpec.addLock(), pass1);
    byte[] pass3 = sealed(sender, remove, pass2);
    assertThat(withAad(v, receiver, open, pass3)).isEqualTo(hex(v, "message"));

    int front = PassInfo.of(pass1).boxOffset();
    if (!v.has("pass2")) {
      assertPass(v, "front2", Arrays.copyOf(pass2, front));
      assertPass(v, "front3", Arrays.copyOf(pass3, front));
      return;
    }
    assertThat(withoutHpke(pass2, front)).isEqualTo(withoutHpke(hex(v, "pass2"), front));
    assertThat(withoutHpke(pass3, front)).isEqualTo(withoutHpke(hex(v, "pass3"), front));
    assertThat(withAad(v, receiver, open, sealed(sender, remove, hex(v, "pass2"))))
        .isEqualTo(hex(v, "message"));
    assertThat(withAad(v, receiver, open, hex(v, "pass3"))).isEqualTo(hex(v, "message"));
  }

  private static void checkOneTime(JsonObject v) throws GeneralSecurityException {
    SecretKey sender = OneTimeKey.of(key(v, "senderKey"), hex(v, "senderSeed"));
    SecretKey receiver = OneTimeKey.of(key(v, "receiverKey"), hex(v, "receiverSeed"));
    byte[] pass1 = withAad(v, sender, StageSpec.lock(level(v)), hex(v, "message"));
    assertThat(pass1).isEqualTo(hex(v, "pass1"));
    assertThat(ConfirmationCode.of(pass1, hex(v, "pass2")))
        .hasToString(v.get("code").getAsString());

    int values = PassInfo.of(pass1).boxOffset() + PUBLIC_KEY;
    assertThat(sealed(receiver, StageSpec.addLock(), pass1))
        .hasSameSizeAs(hex(v, "pass2"))
        .startsWith(Arrays.copyOf(hex(v, "pass2"), values));
    StageSpec remove =
        StageSpec.removeLock(ExchangeId.of(pass1), Peer.withFingerprint(Fingerprint.of(receiver)));
    byte[] pass3 = sealed(sender, remove, hex(v, "pass2"));
    assertThat(pass3)
        .hasSameSizeAs(hex(v, "pass3"))
        .startsWith(Arrays.copyOf(hex(v, "pass3"), values));
    StageSpec open = StageSpec.open(Peer.withFingerprint(Fingerprint.of(sender)));
    assertThat(withAad(v, receiver, open, pass3)).isEqualTo(hex(v, "message"));
    assertThat(withAad(v, receiver, open, hex(v, "pass3"))).isEqualTo(hex(v, "message"));
  }

  private static void checkTextbook(JsonObject v) throws GeneralSecurityException {
    Mode mode =
        Stream.of(Mode.values())
            .filter(m -> m.transformation().endsWith("Textbook/" + v.get("padding").getAsString()))
            .findAny()
            .orElseThrow();
    SecretKey sender = key(v, "senderKey");
    SecretKey receiver = key(v, "receiverKey");

    byte[] pass1 =
        cipher(mode, sender, StageSpec.lock(level(v)), new ScriptedRandom(hex(v, "nonce")))
            .doFinal(hex(v, "message"));
    assertThat(run(mode, sender, StageSpec.openOwn(), pass1)).isEqualTo(hex(v, "message"));
    if (mode != Mode.TEXTBOOK_NO_PADDING) {
      // The fill is random, so only what stands before the signs repeats.
      assertThat(pass1)
          .hasSameSizeAs(hex(v, "pass1"))
          .startsWith(Arrays.copyOf(hex(v, "pass1"), PassInfo.of(pass1).boxOffset()));
      pass1 = hex(v, "pass1");
    }
    assertPass(v, "pass1", pass1);
    checkLocks(v, pass1);
    byte[] pass2 = run(mode, receiver, StageSpec.addLock(), pass1);
    assertPass(v, "pass2", pass2);
    byte[] pass3 =
        run(mode, sender, StageSpec.removeLock(ExchangeId.of(pass1), Peer.anyone()), pass2);
    assertPass(v, "pass3", pass3);
    assertThat(run(mode, receiver, StageSpec.open(Peer.anyone()), pass3))
        .isEqualTo(hex(v, "message"));
  }

  private static void checkLocks(JsonObject v, byte[] pass1) throws GeneralSecurityException {
    if (v.has("lockA")) {
      Header header = Header.parse(pass1);
      assertThat(
              KeyMaterial.of(key(v, "senderKey"))
                  .lock(header.level(), Parity.EVEN, header.exchange()))
          .isEqualTo(Lock.of(header.level(), rotations(v, "lockA")));
      assertThat(
              KeyMaterial.of(key(v, "receiverKey"))
                  .lock(header.level(), Parity.ODD, header.exchange()))
          .isEqualTo(Lock.of(header.level(), rotations(v, "lockB")));
    }
  }

  private static List<Rotation> rotations(JsonObject v, String name) {
    return Stream.of(new Gson().fromJson(v.get(name).getAsString(), int[][].class))
        .map(p -> new Rotation(p[0], p[1]))
        .toList();
  }

  private static byte[] withoutHpke(byte[] pass, int front) {
    byte[] blanked = pass.clone();
    Arrays.fill(blanked, front + PUBLIC_KEY, front + PUBLIC_KEY + HPKE_VALUE, (byte) 0);
    return blanked;
  }

  private static void assertPass(JsonObject v, String name, byte[] actual)
      throws GeneralSecurityException {
    if (v.has(name)) {
      assertThat(actual).isEqualTo(hex(v, name));
    } else {
      assertThat(MessageDigest.getInstance("SHA-256").digest(actual))
          .isEqualTo(hex(v, name + "Sha256"));
    }
  }
}
