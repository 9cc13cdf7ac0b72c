package org.calibrationlock.internal.cipher.sealed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.CAROL;
import static org.calibrationlock.testing.Fixtures.CHUNK;
import static org.calibrationlock.testing.Fixtures.PROVIDER;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.calibrationlock.testing.Fixtures.cipher;
import static org.calibrationlock.testing.Fixtures.flip;
import static org.calibrationlock.testing.Fixtures.sealed;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import org.calibrationlock.LockStreams;
import org.calibrationlock.PassInfo;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.Background;
import org.calibrationlock.testing.Exchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OneTimeKeyTest {
  private static final StageSpec ADD = StageSpec.addLock();
  private static final StageSpec OPEN = StageSpec.open(Peer.withFingerprint(Fingerprint.of(ALICE)));

  private final byte[] message = bytes(20, 1);
  private final OneTimeKey alice = OneTimeKey.generate(ALICE);
  private final OneTimeKey bob = OneTimeKey.generate(BOB);
  private final byte[] pass1 = sealed(alice, StageSpec.lock(3), message);
  private final byte[] pass2 = sealed(bob, ADD, pass1);
  private final StageSpec remove = removeLock(pass1);

  OneTimeKeyTest() throws GeneralSecurityException {}

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9, 10})
  void keptSeedsFinishAnExchangeWithADetachedBoxAtEveryLevel(int level, @TempDir Path folder)
      throws Exception {
    byte[] sent = bytes(2 * CHUNK + 1, level);
    byte[] data = {1, 2};
    byte[] first =
        LockStreams.input(
                new ByteArrayInputStream(sent), again(ALICE, alice), StageSpec.lock(level), data)
            .readAllBytes();
    int box = PassInfo.of(first).boxOffset();
    byte[] latch2 = sealed(again(BOB, bob), ADD, Arrays.copyOf(first, box));
    byte[] latch3 = sealed(again(ALICE, alice), removeLock(first), latch2);
    Path third = Files.write(folder.resolve("pass3"), latch3);
    Files.write(third, Arrays.copyOfRange(first, box, first.length), StandardOpenOption.APPEND);

    assertThat(List.of(PassInfo.of(first), PassInfo.of(latch2), PassInfo.of(latch3)))
        .allMatch(info -> info.isOneTime() && !info.isOwn());
    try (SeekableByteChannel channel =
        LockStreams.channel(Files.newByteChannel(third), again(BOB, bob), OPEN, data)) {
      assertThat(Channels.newInputStream(channel).readAllBytes()).isEqualTo(sent);
    }
    assertThatIOException()
        .isThrownBy(() -> LockStreams.transfer(third, folder.resolve("out"), again(BOB, bob), OPEN))
        .withMessageContaining("associated data");
  }

  @Test
  void neitherSuiteFallsBackToTheOther() throws Exception {
    Exchange plain = new Exchange(Mode.SEALED, 3, message);
    byte[] pass3 = sealed(alice, remove, pass2);
    assertThat(PassInfo.of(plain.pass1).isOneTime()).isFalse();
    for (Executable mixed :
        List.<Executable>of(
            () -> sealed(BOB, ADD, pass1),
            () -> sealed(ALICE, remove, pass2),
            () -> sealed(BOB, OPEN, pass3),
            () -> sealed(ALICE, StageSpec.openOwn(), pass1),
            () -> sealed(bob, ADD, plain.pass1),
            () -> sealed(alice, plain.removeLock, plain.pass2),
            () -> sealed(bob, OPEN, plain.pass3))) {
      assertThat(assertThrows(BadPaddingException.class, mixed))
          .isExactlyInstanceOf(BadPaddingException.class)
          .hasMessageContaining("one-time keys");
    }
  }

  @Test
  void oneObjectLocksOneMessage() throws Exception {
    OneTimeKey key = OneTimeKey.generate(ALICE);
    Cipher cipher = cipher(Mode.SEALED, key, StageSpec.lock(3));
    InputStream early = LockStreams.input(InputStream.nullInputStream(), key, StageSpec.lock(3));
    cipher.doFinal(message);

    assertThatIllegalStateException()
        .isThrownBy(() -> cipher.doFinal(message))
        .withMessageContaining("new one");
    assertThatIOException().isThrownBy(early::read).withMessageContaining("new one");
    assertThrows(InvalidKeyException.class, () -> cipher(Mode.SEALED, key, StageSpec.lock(3)));
  }

  @Test
  void oneObjectGivesOneAnswerAndServesOneSide() throws Exception {
    byte[] otherPass1 = sealed(OneTimeKey.generate(ALICE), StageSpec.lock(3), message);
    byte[] otherPass2 = sealed(OneTimeKey.generate(BOB), ADD, pass1);
    byte[] pass3 = sealed(alice, remove, pass2);

    assertThat(sealed(bob, ADD, pass1)).isEqualTo(pass2);
    assertThat(sealed(alice, remove, pass2)).isEqualTo(pass3);
    assertThatThrownBy(() -> sealed(bob, ADD, otherPass1)).hasMessageContaining("only once");
    assertThatThrownBy(() -> sealed(alice, remove, otherPass2)).hasMessageContaining("only once");
    assertThatThrownBy(() -> sealed(alice, ADD, otherPass1)).hasMessageContaining("each side");
    assertThrows(InvalidKeyException.class, () -> sealed(bob, StageSpec.lock(3), message));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void senderAnswersOnlyTheExchangeThatSheLocked(int level) throws Exception {
    // At level 3 only the id differs from that of her pass 1, and at level 4 only the level.
    byte[] other = forgedPass1(level);
    byte[] reply = sealed(OneTimeKey.generate(BOB), ADD, level == 3 ? flip(other, 11) : other);
    ExchangeId id = ExchangeId.parse(HexFormat.of().formatHex(reply, 11, 43));

    assertThatThrownBy(() -> sealed(alice, StageSpec.removeLock(id, Peer.anyone()), reply))
        .isInstanceOf(AEADBadTagException.class)
        .hasMessageContaining("another exchange");
    assertThat(sealed(bob, OPEN, sealed(alice, remove, pass2))).isEqualTo(message);
  }

  @Test
  void restoredSenderTakesTheLevelFromHerPass1() throws Exception {
    OneTimeKey restored = again(ALICE, alice);
    byte[] reply = sealed(OneTimeKey.generate(BOB), ADD, forgedPass1(4));

    assertThatThrownBy(() -> sealed(restored, remove, reply))
        .isInstanceOf(AEADBadTagException.class)
        .hasMessageContaining("level 4");
    assertThat(sealed(bob, OPEN, sealed(restored, remove, pass2))).isEqualTo(message);
  }

  @Test
  void receiverKeepsToTheExchangeOfHisFirstStage() throws Exception {
    OneTimeKey sender = OneTimeKey.generate(ALICE);
    byte[] other1 = sealed(sender, StageSpec.lock(3), message);
    byte[] other3 = sealed(sender, removeLock(other1), sealed(again(BOB, bob), ADD, other1));
    byte[] pass3 = sealed(alice, remove, pass2);
    OneTimeKey restored = again(BOB, bob);
    sealed(restored, OPEN, pass3);

    for (OneTimeKey key : List.of(bob, restored)) {
      assertThatThrownBy(() -> sealed(key, OPEN, other3)).hasMessageContaining("another exchange");
      assertThatThrownBy(() -> sealed(key, ADD, other1)).hasMessageContaining("only once");
      assertThrows(InvalidKeyException.class, () -> sealed(key, StageSpec.lock(3), message));
      assertThat(sealed(key, OPEN, pass3)).isEqualTo(message);
    }
    assertThat(sealed(bob, ADD, pass1)).isEqualTo(pass2);
  }

  /** Returns another key's pass 1, with the id and both public keys of Alice's. */
  private byte[] forgedPass1(int level) throws GeneralSecurityException {
    byte[] forged = sealed(OneTimeKey.generate(CAROL), StageSpec.lock(level), message);
    System.arraycopy(pass1, 11, forged, 11, 33 + 2 * 1216);
    return forged;
  }

  @Test
  void ofRacingRepliesExactlyOneIsReleased() throws Exception {
    CountDownLatch start = new CountDownLatch(1);
    List<Background<Boolean>> runs = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      byte[] reply = sealed(OneTimeKey.generate(BOB), ADD, pass1);
      runs.add(
          new Background<>(
              () -> {
                Background.await(start);
                return catchThrowable(() -> sealed(alice, remove, reply)) == null;
              }));
    }
    start.countDown();
    int released = 0;
    for (Background<Boolean> run : runs) {
      released += run.result() ? 1 : 0;
    }
    assertThat(released).isOne();
  }

  @Test
  void refusedPassesUseNothingUp() throws Exception {
    byte[] stranger = sealed(OneTimeKey.generate(CAROL), ADD, pass1);
    assertThatThrownBy(() -> sealed(alice, remove, stranger)).hasMessageContaining("accepted peer");
    for (int i = 0; i < PassInfo.of(pass2).boxOffset(); i += i < 50 ? 1 : 13) {
      byte[] altered = flip(pass2, i);
      assertThrows(BadPaddingException.class, () -> sealed(alice, remove, altered), "byte " + i);
    }
    byte[] pass3 = sealed(alice, remove, pass2);
    for (int i = 0; i < pass3.length; i += i < 50 ? 1 : 13) {
      byte[] altered = flip(pass3, i);
      byte[] cut = Arrays.copyOf(pass3, i);
      assertThrows(BadPaddingException.class, () -> sealed(bob, OPEN, altered), "byte " + i);
      assertThrows(BadPaddingException.class, () -> sealed(bob, OPEN, cut), "length " + i);
    }
    assertThat(sealed(bob, OPEN, pass3)).isEqualTo(message);
  }

  @Test
  void bothLongTermKeysOpenNothingOnceTheSeedsAreGone() throws Exception {
    byte[] pass3 = sealed(alice, remove, pass2);
    Cipher waiting = cipher(Mode.SEALED, bob, OPEN);
    InputStream unread = LockStreams.input(new ByteArrayInputStream(pass3), bob, OPEN);
    bob.destroy();

    assertThat(bob.isDestroyed()).isTrue();
    assertThat(BOB.isDestroyed()).isFalse();
    assertThatIllegalStateException().isThrownBy(bob::seed);
    assertThatIllegalStateException().isThrownBy(() -> waiting.doFinal(pass3));
    assertThatIOException().isThrownBy(unread::read).withMessageContaining("destroyed");
    assertThrows(InvalidKeyException.class, () -> sealed(bob, OPEN, pass3));
    assertThrows(AEADBadTagException.class, () -> sealed(OneTimeKey.generate(BOB), OPEN, pass3));
    assertThrows(
        AEADBadTagException.class, () -> sealed(OneTimeKey.generate(ALICE), remove, pass2));
  }

  @Test
  void servesNothingButSealedExchangesAndCannotBeStored() throws Exception {
    OneTimeKey key = OneTimeKey.generate(ALICE);
    for (int opmode :
        new int[] {
          Cipher.ENCRYPT_MODE, Cipher.DECRYPT_MODE, Cipher.WRAP_MODE, Cipher.UNWRAP_MODE
        }) {
      assertThrows(
          InvalidKeyException.class,
          () -> Cipher.getInstance("CalibrationLock", PROVIDER).init(opmode, key));
    }
    assertThrows(InvalidKeyException.class, () -> cipher(Mode.SEALED, key, StageSpec.lockOwn()));
    assertThrows(
        InvalidKeyException.class,
        () -> cipher(Mode.TEXTBOOK_SPREAD_PADDING, key, StageSpec.lock()));
    assertThrows(InvalidKeyException.class, () -> RotationKey.of(key));
    assertThrows(
        NotSerializableException.class,
        () -> new ObjectOutputStream(new ByteArrayOutputStream()).writeObject(key));
    assertThatIllegalArgumentException().isThrownBy(() -> OneTimeKey.generate(key));
    assertThatIllegalArgumentException().isThrownBy(() -> OneTimeKey.of(ALICE, new byte[31]));
    assertThat(key.getEncoded()).isNull();
    assertThat(Fingerprint.of(key)).isEqualTo(Fingerprint.of(ALICE));
  }

  @Test
  void codeBindsBothLatchesAndNothingElse() throws Exception {
    ConfirmationCode code = ConfirmationCode.of(pass1, pass2);
    byte[] latch1 = Arrays.copyOf(pass1, PassInfo.of(pass1).boxOffset());
    byte[] latch2 = Arrays.copyOf(pass2, PassInfo.of(pass2).boxOffset());

    assertThat(ConfirmationCode.of(latch1, latch2)).isEqualTo(code).hasSameHashCodeAs(code);
    assertThat(ConfirmationCode.of(flip(latch1, latch1.length - 1), latch2)).isNotEqualTo(code);
    assertThat(ConfirmationCode.of(latch1, flip(latch2, latch2.length - 1))).isNotEqualTo(code);
    Exchange plain = new Exchange(Mode.SEALED, 3, message);
    for (byte[][] pair :
        new byte[][][] {
          {pass2, pass1},
          {pass1, pass1},
          {pass1, flip(pass2, 20)},
          {pass1, Arrays.copyOf(latch2, latch2.length - 1)},
          {plain.pass1, plain.pass2},
          {{}, pass2}
        }) {
      assertThatIllegalArgumentException().isThrownBy(() -> ConfirmationCode.of(pair[0], pair[1]));
    }
  }

  @Test
  void codeIsReadAsPeopleTypeIt() {
    String code = "00001 23456 78901 23456 78901 23456";
    for (String gap : List.of(" ", "", "-", " \u2013 ", "\u00A0", "\r\n", "\u200B", "\uFE0F")) {
      assertThat(ConfirmationCode.parse(code.replace(" ", gap))).hasToString(code);
    }
    for (String wrong :
        List.of(
            "",
            code.substring(1),
            code + "0",
            code.replace('0', 'O'),
            code.replace('1', '\u0661'),
            code + " ".repeat(1024))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> ConfirmationCode.parse(wrong))
          .withMessageStartingWith("a code is 30 digits")
          .withMessageNotContaining("23456");
    }
  }

  private static OneTimeKey again(SecretKey lasting, OneTimeKey key) {
    return OneTimeKey.of(lasting, key.seed());
  }

  private static StageSpec removeLock(byte[] pass1) {
    return StageSpec.removeLock(ExchangeId.of(pass1), Peer.withFingerprint(Fingerprint.of(BOB)));
  }
}
