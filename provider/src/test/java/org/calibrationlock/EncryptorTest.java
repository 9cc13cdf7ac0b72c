package org.calibrationlock;

import static java.io.OutputStream.nullOutputStream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.CAROL;
import static org.calibrationlock.testing.Fixtures.CHUNK;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.calibrationlock.testing.Fixtures.flip;
import static org.calibrationlock.testing.Fixtures.key;
import static org.calibrationlock.testing.Fixtures.sealed;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.crypto.AEADBadTagException;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.algebra.Rotation;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.KeyPairs;
import org.calibrationlock.spec.Keyring;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.Background;
import org.calibrationlock.testing.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@link Encryptor} and {@link Decryptor}, with each kind of key. */
class EncryptorTest {
  private static final byte[] NO_DATA = {};
  private static final byte[] DATA = {1, 2, 3};

  @SuppressWarnings("ImmutableEnumChecker") // Both classes are immutable, but are not annotated.
  enum Keys {
    SECRET(
        Encryptor.of(new SecretKeySpec(BOB.getEncoded(), "CalibrationLock")),
        Decryptor.of(BOB),
        170),
    RING(Encryptor.of(Keyring.of(BOB, CAROL)), Decryptor.of(Keyring.of(ALICE, BOB)), 170),
    PUBLIC(
        Encryptor.to(KeyPairs.of(ALICE).getPublic(), KeyPairs.of(BOB).getPublic()),
        Decryptor.fromAnyone(KeyPairs.of(BOB).getPrivate()),
        149 + 2 * 1200);

    final Encryptor encryptor;
    final Decryptor decryptor;
    final int growth;

    Keys(Encryptor encryptor, Decryptor decryptor, int growth) {
      this.encryptor = encryptor;
      this.decryptor = decryptor;
      this.growth = growth;
    }
  }

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void bytesStreamsAndFilesReadEachOther(Keys keys) throws Exception {
    Path file = folder.resolve("file");
    for (int length : new int[] {0, 1, CHUNK - 1, CHUNK, CHUNK + 1, 150 * CHUNK + 7}) {
      byte[] message = bytes(length, length);
      byte[] encrypted = keys.encryptor.encrypt(message, DATA);
      assertThat(encrypted).hasSize(length + keys.growth + length / CHUNK * 16);
      ByteArrayOutputStream sink = new ByteArrayOutputStream();
      keys.decryptor.decrypt(Streams.shortReads(encrypted, 50 + length, 1), sink, DATA);
      assertThat(Arrays.mismatch(sink.toByteArray(), message)).isEqualTo(-1);

      try (OutputStream output = Files.newOutputStream(file)) {
        keys.encryptor.encrypt(new ByteArrayInputStream(message), output, DATA);
      }
      keys.decryptor.decrypt(file, file, DATA);
      keys.encryptor.encrypt(file, file, DATA);
      byte[] opened = keys.decryptor.decrypt(Files.readAllBytes(file), DATA);
      assertThat(Arrays.mismatch(opened, message)).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void channelReadsAnyRangeAndRefusesADamagedChunk(Keys keys) throws Exception {
    byte[] message = bytes(3 * CHUNK + 5, 1);
    byte[] damaged = flip(keys.encryptor.encrypt(message, DATA), keys.growth + 100);
    Path file = Files.write(folder.resolve("file"), damaged);
    try (SeekableByteChannel channel = keys.decryptor.channel(Files.newByteChannel(file), DATA)) {
      ByteBuffer range = ByteBuffer.allocate(10);
      channel.position(2 * CHUNK - 5).read(range);
      assertThat(channel.size()).isEqualTo(message.length);
      assertThat(range.array())
          .isEqualTo(Arrays.copyOfRange(message, 2 * CHUNK - 5, 2 * CHUNK + 5));
      assertThatIOException()
          .isThrownBy(() -> channel.position(0).read(range.clear()))
          .withMessageContaining("chunk 0");
    }
    assertThat(keys.decryptor.decrypt(keys.encryptor.encrypt(DATA, DATA), DATA)).isEqualTo(DATA);
  }

  @ParameterizedTest
  @EnumSource
  void refusedFileLeavesTheTargetAsItWas(Keys keys) throws Exception {
    byte[] encrypted = keys.encryptor.encrypt(bytes(3 * CHUNK, 1), DATA);
    Path source = folder.resolve("source");
    Path existing = Files.writeString(folder.resolve("existing"), "old");
    List<byte[]> faulty =
        List.of(
            flip(encrypted, encrypted.length - 1),
            Arrays.copyOf(encrypted, encrypted.length - 16),
            Arrays.copyOf(encrypted, encrypted.length + 1),
            keys.encryptor.encrypt(DATA, NO_DATA));
    for (byte[] pass : faulty) {
      Files.write(source, pass);
      for (Path target : List.of(existing, folder.resolve("new"))) {
        assertThatIOException()
            .isThrownBy(() -> keys.decryptor.decrypt(source, target, DATA))
            .withCauseInstanceOf(AEADBadTagException.class);
      }
    }
    assertThat(existing).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("source", "existing");
  }

  @ParameterizedTest
  @EnumSource
  void failedSourceNeverEndsTheMessage(Keys keys) {
    IOException thrown = new IOException("the disk is gone");
    ByteArrayOutputStream sink = new ByteArrayOutputStream();
    assertThatThrownBy(
            () -> keys.encryptor.encrypt(Streams.failingAfter(2 * CHUNK + 5, thrown), sink, DATA))
        .isSameAs(thrown);
    assertThatThrownBy(() -> keys.decryptor.decrypt(sink.toByteArray(), DATA))
        .hasMessageContaining("cut short");
  }

  @ParameterizedTest
  @EnumSource
  void associatedDataMustMatchAndHasALimit(Keys keys) {
    byte[] tooLong = new byte[(8 << 20) + 1];
    assertThatThrownBy(() -> keys.decryptor.decrypt(keys.encryptor.encrypt(DATA, DATA), NO_DATA))
        .isInstanceOf(AEADBadTagException.class)
        .hasMessageContaining("associated data");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> keys.encryptor.encrypt(DATA, tooLong))
        .withMessageContaining("at most");
    assertThatIOException()
        .isThrownBy(
            () ->
                keys.encryptor.encrypt(new ByteArrayInputStream(DATA), nullOutputStream(), tooLong))
        .withMessageContaining("at most");
  }

  @ParameterizedTest
  @EnumSource
  void threadsShareOneInstanceAndNeverANonce(Keys keys) throws Exception {
    List<Background<List<ByteBuffer>>> threads =
        IntStream.range(0, 4)
            .mapToObj(seed -> new Background<>(() -> roundTrips(keys, seed)))
            .toList();
    List<ByteBuffer> headers = new ArrayList<>();
    for (Background<List<ByteBuffer>> thread : threads) {
      headers.addAll(thread.result());
    }
    assertThat(headers).hasSize(100).doesNotHaveDuplicates();
  }

  private static List<ByteBuffer> roundTrips(Keys keys, int seed) throws Exception {
    List<ByteBuffer> headers = new ArrayList<>();
    for (int length = 0; length < 25; length++) {
      byte[] message = bytes(length, seed);
      byte[] encrypted = keys.encryptor.encrypt(message, message);
      assertThat(keys.decryptor.decrypt(encrypted, message)).isEqualTo(message);
      headers.add(ByteBuffer.wrap(encrypted, 0, 44));
    }
    return headers;
  }

  @Test
  void ownMessagesAreThoseOfCipher() throws Exception {
    assertThat(sealed(BOB, StageSpec.openOwn(), Encryptor.of(BOB).encrypt(DATA, NO_DATA)))
        .isEqualTo(DATA);
    byte[] longForm = sealed(BOB, StageSpec.lockOwn(4), DATA);
    assertThat(Decryptor.of(BOB).decrypt(longForm, NO_DATA)).isEqualTo(DATA);
    assertThatThrownBy(() -> Decryptor.of(ALICE).decrypt(longForm, NO_DATA))
        .hasMessageContaining("another key");
    assertThatThrownBy(() -> Decryptor.of(Keyring.of(ALICE)).decrypt(longForm, NO_DATA))
        .hasMessageContaining(Fingerprint.of(BOB).toString());
  }

  @Test
  void destroyingAKeyLaterStopsOnlyADecryptorThatSharesARing() throws Exception {
    RotationKey key = key(9);
    Keyring ring = Keyring.of(key);
    KeyPair pair = KeyPairs.of(key);
    Encryptor ofRing = Encryptor.of(ring);
    Decryptor sharing = Decryptor.of(ring);
    Decryptor ofKey = Decryptor.of(key);
    Decryptor fromAnyone = Decryptor.fromAnyone(pair.getPrivate());
    key.destroy();
    ring.destroy();
    pair.getPrivate().destroy();

    byte[] encrypted = ofRing.encrypt(DATA, NO_DATA);
    assertThat(ofKey.decrypt(encrypted, NO_DATA)).isEqualTo(DATA);
    assertThat(fromAnyone.decrypt(Encryptor.to(pair.getPublic()).encrypt(DATA, DATA), DATA))
        .isEqualTo(DATA);
    assertThatIllegalStateException()
        .isThrownBy(() -> sharing.decrypt(encrypted, NO_DATA))
        .withMessageContaining("destroyed");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Decryptor.fromAnyone(pair.getPrivate()))
        .withMessageContaining("destroyed");
  }

  @Test
  void unsuitableKeyIsRefusedAtOnce() throws Exception {
    RotationKey destroyed = key(9);
    destroyed.destroy();
    for (SecretKey key :
        List.of(
            destroyed,
            OneTimeKey.generate(BOB),
            RotationKey.explicit(List.of(new Rotation(2, 4))),
            new SecretKeySpec(new byte[32], "AES"))) {
      assertThatIllegalArgumentException().isThrownBy(() -> Encryptor.of(key));
      assertThatIllegalArgumentException().isThrownBy(() -> Decryptor.of(key));
      assertThatIllegalArgumentException().isThrownBy(() -> KeyPairs.of(key));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> KeyPairs.of(Keyring.of(BOB)))
        .withMessageContaining("Keyring");
  }
}
