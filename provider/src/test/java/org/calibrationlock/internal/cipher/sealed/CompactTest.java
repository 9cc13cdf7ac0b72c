package org.calibrationlock.internal.cipher.sealed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.CAROL;
import static org.calibrationlock.testing.Fixtures.CHUNK;
import static org.calibrationlock.testing.Fixtures.PROVIDER;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.calibrationlock.testing.Fixtures.cipher;
import static org.calibrationlock.testing.Fixtures.sealed;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.LockStreams;
import org.calibrationlock.PassInfo;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Keyring;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.Background;
import org.calibrationlock.testing.ScriptedRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompactTest {
  private static final int OVERHEAD = 170;

  private final Cipher cipher = Cipher.getInstance("CalibrationLock", PROVIDER);
  private final byte[] message = bytes(100, 1);
  private final byte[] locked = lock(ALICE);

  CompactTest() throws GeneralSecurityException {}

  @Test
  void noSpecWritesSuite6WhoseParametersOpenIt() throws Exception {
    assertThat(locked).hasSize(message.length + OVERHEAD);
    assertThat(cipher.getOutputSize(CHUNK - 1)).isEqualTo(CHUNK - 1 + OVERHEAD);
    AlgorithmParameters parameters = cipher.getParameters();
    assertThat(parameters.getParameterSpec(StageSpec.class)).isEqualTo(StageSpec.lockOwn(3));
    cipher.init(Cipher.DECRYPT_MODE, ALICE, parameters);
    assertThat(cipher.doFinal(locked)).isEqualTo(message);

    PassInfo info = PassInfo.of(locked);
    assertThat(info.isOwn()).isTrue();
    assertThat(info.sender()).contains(Fingerprint.of(ALICE));
    assertThat(sealed(ALICE, StageSpec.lockOwn(3), message)[9]).isEqualTo((byte) 5);
  }

  @Test
  void anyChangedBitOrCutOrAddedByteIsRefused() {
    for (int i = 0; i < locked.length; i++) {
      for (int bit = 0; bit < 8; bit++) {
        byte[] altered = locked.clone();
        altered[i] ^= (byte) (1 << bit);
        assertThrows(BadPaddingException.class, () -> open(ALICE, altered), "byte " + i);
      }
      byte[] cut = Arrays.copyOf(locked, i);
      assertThrows(BadPaddingException.class, () -> open(ALICE, cut), "length " + i);
    }
    assertThrows(
        BadPaddingException.class, () -> open(ALICE, Arrays.copyOf(locked, locked.length + 1)));
  }

  @Test
  void entersNoExchange() {
    for (StageSpec stage :
        List.of(
            StageSpec.addLock(),
            StageSpec.removeLock(ExchangeId.of(locked), Peer.anyone()),
            StageSpec.open(Peer.anyone()))) {
      assertThatThrownBy(() -> sealed(ALICE, stage, locked))
          .isExactlyInstanceOf(BadPaddingException.class)
          .hasMessageContaining("its own");
    }
  }

  @Test
  void cipherNeverKeepsTheFingerprintOfAnotherKey() throws Exception {
    for (SecretKey key : List.of(ALICE, ALICE, BOB, ALICE, CAROL, CAROL)) {
      byte[] made = lock(new SecretKeySpec(key.getEncoded(), "CalibrationLock"));
      assertThat(PassInfo.of(made).sender()).contains(Fingerprint.of(key));
      assertThat(sealed(key, StageSpec.openOwn(), made)).isEqualTo(message);
    }
    assertThrows(AEADBadTagException.class, () -> open(BOB, locked));
  }

  @Test
  void sameNonceAndSaltGiveTheSameMessageAgain() throws Exception {
    cipher.init(Cipher.ENCRYPT_MODE, ALICE, new ScriptedRandom());
    assertThat(cipher.doFinal(message)).isEqualTo(cipher.doFinal(message));
  }

  @Test
  void threadsShareOneKeyring() throws Exception {
    Keyring ring = Keyring.of(BOB, ALICE);
    List<Background<byte[]>> runs = new ArrayList<>();
    for (int thread = 0; thread < 4; thread++) {
      runs.add(
          new Background<>(
              () -> {
                Cipher own = Cipher.getInstance("CalibrationLock", PROVIDER);
                byte[] text = message;
                for (int round = 0; round < 400; round++) {
                  own.init(round % 2 == 0 ? Cipher.ENCRYPT_MODE : Cipher.DECRYPT_MODE, ring);
                  text = own.doFinal(text);
                }
                return text;
              }));
    }
    for (Background<byte[]> run : runs) {
      assertThat(run.result()).isEqualTo(message);
    }
  }

  @Test
  void streamsWriteItWithNoSpec(@TempDir Path folder) throws Exception {
    byte[] data = {1};
    ByteArrayOutputStream pushed = new ByteArrayOutputStream();
    try (OutputStream output = LockStreams.output(pushed, ALICE)) {
      output.write(message);
    }
    ByteArrayOutputStream moved = new ByteArrayOutputStream();
    LockStreams.transfer(new ByteArrayInputStream(message), moved, ALICE);
    Path file = Files.write(folder.resolve("file"), message);
    LockStreams.transfer(file, file, ALICE, data);

    assertThat(List.of(pushed.size(), moved.size(), (int) Files.size(file)))
        .containsOnly(locked.length);
    assertThat(open(ALICE, pushed.toByteArray()))
        .isEqualTo(message)
        .isEqualTo(open(ALICE, moved.toByteArray()));
    try (SeekableByteChannel channel =
        LockStreams.channel(
            Files.newByteChannel(file), Keyring.of(BOB, ALICE), StageSpec.openOwn(), data)) {
      assertThat(Channels.newInputStream(channel).readAllBytes()).isEqualTo(message);
    }
  }

  @Test
  void keyringLocksWithItsFirstKeyAndOpensBothSuitesWithAny() throws Exception {
    Keyring ring = Keyring.of(BOB, ALICE, BOB);

    assertThat(open(BOB, lock(ring))).isEqualTo(message);
    assertThat(open(BOB, sealed(ring, StageSpec.lockOwn(), message))).isEqualTo(message);
    assertThat(open(ring, locked)).isEqualTo(message);
    assertThat(open(ring, sealed(ALICE, StageSpec.lockOwn(), message))).isEqualTo(message);
    for (byte[] foreign : List.of(lock(CAROL), sealed(CAROL, StageSpec.lockOwn(3), message))) {
      assertThatThrownBy(() -> open(ring, foreign))
          .isInstanceOf(AEADBadTagException.class)
          .hasMessageContaining(Fingerprint.of(CAROL).toString());
    }
  }

  @Test
  void keyringTriesOnlyTheKeyThatIsNamed() {
    byte[] renamed = locked.clone();
    System.arraycopy(Fingerprint.of(BOB).toBytes(), 0, renamed, Header.BYTES, 32);
    assertThrows(AEADBadTagException.class, () -> open(Keyring.of(BOB, ALICE), renamed));
  }

  @Test
  void keyringUnwrapsWhatAnOlderKeyWrapped() throws Exception {
    SecretKey aes = new SecretKeySpec(bytes(32, 9), "AES");
    cipher.init(Cipher.WRAP_MODE, ALICE);
    byte[] wrapped = cipher.wrap(aes);
    cipher.init(Cipher.UNWRAP_MODE, Keyring.of(BOB, ALICE));

    assertThat(wrapped).hasSize(32 + OVERHEAD);
    assertThat(cipher.unwrap(wrapped, "AES", Cipher.SECRET_KEY)).isEqualTo(aes);
  }

  @Test
  void keyringServesNothingElseAndNothingOnceDestroyed() throws Exception {
    Keyring ring = Keyring.of(ALICE);
    assertThrows(InvalidKeyException.class, () -> sealed(ring, StageSpec.lock(), message));
    assertThrows(
        InvalidKeyException.class,
        () -> cipher(Mode.TEXTBOOK_SPREAD_PADDING, ring, StageSpec.lockOwn()));
    assertThrows(
        NotSerializableException.class,
        () -> new ObjectOutputStream(new ByteArrayOutputStream()).writeObject(ring));
    for (SecretKey unfit :
        List.of(ring, OneTimeKey.generate(BOB), new SecretKeySpec(new byte[32], "AES"))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Keyring.of(BOB, unfit))
          .withMessageStartingWith("key 2 ");
    }
    assertThat(ring.getEncoded()).isNull();

    cipher.init(Cipher.DECRYPT_MODE, ring);
    ring.destroy();
    assertThatIllegalStateException().isThrownBy(() -> cipher.doFinal(locked));
    assertThrows(InvalidKeyException.class, () -> lock(ring));
    assertThat(open(ALICE, locked)).isEqualTo(message);
  }

  @Test
  void ringDestroyedAfterInitStillLocksButOpensNothing() throws Exception {
    Keyring ring = Keyring.of(ALICE);
    byte[] strangers = lock(BOB);
    Cipher opening = Cipher.getInstance("CalibrationLock", PROVIDER);
    opening.init(Cipher.DECRYPT_MODE, ring);
    cipher.init(Cipher.ENCRYPT_MODE, ring);
    ring.destroy();

    byte[] locked = cipher.doFinal(message);
    assertThat(open(ALICE, locked)).isEqualTo(message);
    assertThatIllegalStateException().isThrownBy(() -> opening.doFinal(locked));
    assertThatIllegalStateException().isThrownBy(() -> opening.doFinal(strangers));
  }

  private byte[] lock(SecretKey key) throws GeneralSecurityException {
    cipher.init(Cipher.ENCRYPT_MODE, key);
    return cipher.doFinal(message);
  }

  private byte[] open(SecretKey key, byte[] pass) throws GeneralSecurityException {
    cipher.init(Cipher.DECRYPT_MODE, key);
    return cipher.doFinal(pass);
  }
}
