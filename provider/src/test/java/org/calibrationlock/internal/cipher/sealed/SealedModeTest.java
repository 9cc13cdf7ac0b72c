package org.calibrationlock.internal.cipher.sealed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bouncycastle.util.Arrays.concatenate;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.CAROL;
import static org.calibrationlock.testing.Fixtures.CHUNK;
import static org.calibrationlock.testing.Fixtures.PROVIDER;
import static org.calibrationlock.testing.Fixtures.SEALED_CHUNK;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.calibrationlock.testing.Fixtures.cipher;
import static org.calibrationlock.testing.Fixtures.flip;
import static org.calibrationlock.testing.Fixtures.sealed;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.SecretKey;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.Exchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SealedModeTest {
  private static final int LATCH_1 = new LatchLayout(Suite.SEALED, Level.MIN).length(1);
  private static final int LATCH_2 = new LatchLayout(Suite.SEALED, Level.MIN).length(2);

  private final Exchange honest = new Exchange(Mode.SEALED, 3, bytes(5, 0));

  SealedModeTest() throws GeneralSecurityException {}

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anyChangedByteOrCutIsRefusedByStageFour(int number) {
    byte[] pass = List.of(honest.pass1, honest.pass2, honest.pass3).get(number - 1);
    IntStream.range(0, pass.length)
        .parallel()
        .forEach(
            index -> {
              byte[] changed = pass.clone();
              changed[index] ^= (byte) (1 << (index % 8));
              assertThrows(
                  BadPaddingException.class, () -> finishFrom(number, changed), "byte " + index);
              assertThrows(
                  BadPaddingException.class,
                  () -> finishFrom(number, Arrays.copyOf(pass, index)),
                  "cut at " + index);
            });
  }

  /** Accepts anyone, so that no refusal is owed to a fingerprint. */
  private byte[] finishFrom(int number, byte[] pass) throws GeneralSecurityException {
    byte[] next = number <= 1 ? sealed(BOB, StageSpec.addLock(), pass) : pass;
    next =
        number <= 2
            ? sealed(ALICE, StageSpec.removeLock(ExchangeId.of(honest.pass1), Peer.anyone()), next)
            : next;
    return sealed(BOB, StageSpec.open(Peer.anyone()), next);
  }

  @Test
  void unchangedExchangeOpens() throws Exception {
    assertThat(finishFrom(1, honest.pass1)).isEqualTo(honest.message);
  }

  @Test
  void stageThreeRefusesAnAnswerToAnotherExchangeEvenFromTheExpectedPeer() throws Exception {
    Exchange other = new Exchange(Mode.SEALED, 3, bytes(5, 1));
    assertRefused(ALICE, honest.removeLock, other.pass2, "another exchange");
  }

  @Test
  void wrongKeyOrPeerIsNamed() throws Exception {
    assertRefused(
        ALICE,
        honest.removeLock,
        sealed(CAROL, StageSpec.addLock(), honest.pass1),
        "the receiver has fingerprint " + Fingerprint.of(CAROL));
    assertRefused(CAROL, honest.removeLock, honest.pass2, "another key began");
    assertRefused(CAROL, honest.open, honest.pass3, "released to another key");
    assertRefused(
        BOB,
        StageSpec.open(Peer.withFingerprint(Fingerprint.of(CAROL))),
        honest.pass3,
        "the sender has fingerprint");
  }

  @Test
  void invalidPublicKeysAreRefused() {
    byte[] badModulus = honest.pass1.clone();
    Arrays.fill(badModulus, Header.BYTES, Header.BYTES + 2, (byte) 0xFF);
    byte[] lowOrder = honest.pass1.clone();
    Arrays.fill(lowOrder, Header.BYTES + 1184, Header.BYTES + 1216, (byte) 0);

    assertRefused(BOB, StageSpec.addLock(), badModulus, "no valid X-Wing key");
    assertRefused(BOB, StageSpec.addLock(), lowOrder, "no valid X-Wing key");
  }

  @Test
  void boxMayStayBehindWhileTheLatchTravels() throws Exception {
    byte[] latch2 = sealed(BOB, StageSpec.addLock(), Arrays.copyOf(honest.pass1, LATCH_1));
    byte[] latch3 = sealed(ALICE, honest.removeLock, latch2);
    byte[] box = Arrays.copyOfRange(honest.pass1, LATCH_1, honest.pass1.length);

    assertThat(latch3).hasSize(LATCH_2);
    assertThat(sealed(BOB, honest.open, concatenate(latch3, box))).isEqualTo(honest.message);
    assertRefused(BOB, honest.open, latch3, "encrypted data is missing");
  }

  @ParameterizedTest
  @EnumSource(names = "SEALED", mode = EnumSource.Mode.EXCLUDE)
  void noStageAcceptsATextbookPass(Mode mode) throws Exception {
    Exchange textbook = new Exchange(mode, 3, new byte[] {'b'});
    StageSpec remove = StageSpec.removeLock(ExchangeId.of(textbook.pass1), Peer.anyone());

    assertMalformed(BOB, StageSpec.addLock(), textbook.pass1, "Textbook");
    assertMalformed(ALICE, remove, textbook.pass2, "Textbook");
    assertMalformed(BOB, textbook.open, textbook.pass3, "Textbook");
    assertMalformed(ALICE, StageSpec.openOwn(), textbook.pass1, "Textbook");
  }

  @Test
  void withNoSpecOneKeyEncryptsAndDecrypts() throws Exception {
    Cipher cipher = Cipher.getInstance("CalibrationLock", PROVIDER);
    cipher.init(Cipher.ENCRYPT_MODE, ALICE);
    byte[] locked = cipher.doFinal(honest.message);
    cipher.init(Cipher.DECRYPT_MODE, ALICE);

    assertThat(cipher.doFinal(locked)).isEqualTo(honest.message);
    assertRefused(BOB, StageSpec.openOwn(), locked, "another key encrypted");
  }

  @Test
  void ownMessageCannotEnterAnExchangeEvenIfRelabelled() throws Exception {
    byte[] own = sealed(ALICE, StageSpec.lockOwn(3), honest.message);
    assertMalformed(BOB, StageSpec.addLock(), own, "as its own");

    own[9] = 1;
    assertRefused(
        ALICE,
        StageSpec.removeLock(ExchangeId.of(own), Peer.anyone()),
        sealed(BOB, StageSpec.addLock(), own),
        "the tag differs");
  }

  @Test
  void receiverCannotForgeAnOwnMessageWithTheBoxKeyItWasGiven() throws Exception {
    Latch latch3 = Latch.parse(Header.parse(honest.pass3), Arrays.copyOf(honest.pass3, LATCH_2));
    Secret boxKey = new Protocol(KeyMaterial.seeded(BOB)).open(latch3, Peer.anyone());
    byte[] latch1 = Arrays.copyOf(honest.pass1, LATCH_1);
    byte[] relabelled = latch1.clone();
    relabelled[9] = 5;

    // The forged box is a good one: in the exchange that it came from, it opens.
    assertThat(
            sealed(
                BOB,
                honest.open,
                concatenate(Arrays.copyOf(honest.pass3, LATCH_2), forgedBox(boxKey, latch1))))
        .containsExactly(42);
    assertMalformed(
        ALICE,
        StageSpec.openOwn(),
        concatenate(latch1, forgedBox(boxKey, latch1)),
        "Sealed exchange");
    assertRefused(
        ALICE,
        StageSpec.openOwn(),
        concatenate(relabelled, forgedBox(boxKey, relabelled)),
        "header was altered");
    assertMalformed(ALICE, StageSpec.openOwn(), honest.pass2, "Sealed exchange");
    assertMalformed(BOB, StageSpec.openOwn(), honest.pass3, "Sealed exchange");
  }

  private static byte[] forgedBox(Secret boxKey, byte[] latch) throws GeneralSecurityException {
    Box box = new Box(boxKey, new byte[24], Header.parse(latch).exchange(), new byte[0]);
    ByteBuffer forged = ByteBuffer.allocate(Box.HEAD_BYTES + 17).put(box.head());
    box.newCipher().seal(0, new byte[] {42}, 0, 1, forged);
    return forged.array();
  }

  @Test
  void noPlaintextLeavesBeforeItsChunkIsAuthenticated() throws Exception {
    byte[] message = bytes(3 * CHUNK, 7);
    byte[] locked = sealed(ALICE, StageSpec.lockOwn(3), message);
    byte[] altered = flip(locked, LATCH_1 + Box.HEAD_BYTES + SEALED_CHUNK + 9);
    Cipher cipher = cipher(Mode.SEALED, ALICE, StageSpec.openOwn());
    byte[] output = new byte[message.length];

    assertThat(cipher.update(altered, 0, altered.length, output)).isEqualTo(CHUNK);
    assertThat(output).isEqualTo(Arrays.copyOf(Arrays.copyOf(message, CHUNK), message.length));
    assertThat(cipher.update(locked)).isEmpty();
    assertThatThrownBy(cipher::doFinal)
        .isInstanceOf(AEADBadTagException.class)
        .hasMessageContaining("chunk 1");
    assertRefused(
        ALICE,
        StageSpec.openOwn(),
        Arrays.copyOf(locked, locked.length - 16),
        "last chunk is missing");
  }

  @Test
  void boxHoldsAtMostTwoToTheThirtyEightChunks() throws Exception {
    Box box = new Box(new Secret(new byte[32]), new byte[24], new byte[0], new byte[0]);
    ByteBuffer last = ByteBuffer.allocate(16);
    box.newCipher().seal((1L << 38) - 1, new byte[0], 0, 0, last);
    box.newCipher().open((1L << 38) - 1, last.array(), 0, 16, ByteBuffer.allocate(0));

    assertThrows(
        AEADBadTagException.class,
        () -> box.newCipher().open((1L << 32) - 1, last.array(), 0, 16, ByteBuffer.allocate(0)));
    assertThrows(
        IllegalBlockSizeException.class,
        () -> box.newCipher().seal(1L << 38, new byte[0], 0, 0, last.clear()));
  }

  private static void assertRefused(SecretKey key, StageSpec spec, byte[] pass, String cause) {
    assertThatThrownBy(() -> sealed(key, spec, pass))
        .isExactlyInstanceOf(AEADBadTagException.class)
        .hasMessageContaining(cause);
  }

  private static void assertMalformed(SecretKey key, StageSpec spec, byte[] pass, String cause) {
    assertThatThrownBy(() -> sealed(key, spec, pass))
        .isExactlyInstanceOf(BadPaddingException.class)
        .hasMessageContaining(cause);
  }
}
