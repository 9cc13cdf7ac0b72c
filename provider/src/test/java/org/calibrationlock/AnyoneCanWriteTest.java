package org.calibrationlock;

import static java.io.OutputStream.nullOutputStream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.PROVIDER;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.calibrationlock.testing.Fixtures.run;
import static org.calibrationlock.testing.Fixtures.sealed;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.SealedObject;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.calibrationlock.live.LiveException;
import org.calibrationlock.live.LiveReceiver;
import org.calibrationlock.live.LiveSender;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.KeyPairs;
import org.calibrationlock.spec.Keyring;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.Exchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Anyone can write to Bob's public key. So no call that expects an own message or an exchange may
 * accept such a message, and his private key accepts no other kind.
 */
class AnyoneCanWriteTest {
  private static final byte[] NO_DATA = {};
  private static final byte[] MESSAGE = bytes(32, 1);
  private static final KeyPair PAIR = KeyPairs.of(BOB);
  private static final byte[] FORGED = Encryptor.to(PAIR.getPublic()).encrypt(MESSAGE, NO_DATA);
  private static final int SUITE = 9;
  private static final int PASS = 43;

  private static final List<SecretKey> OWN_KEYS =
      List.of(BOB, new SecretKeySpec(BOB.getEncoded(), "CalibrationLock"), Keyring.of(ALICE, BOB));
  private static final List<StageSpec> EXCHANGE_STAGES =
      List.of(
          StageSpec.addLock(),
          StageSpec.removeLock(ExchangeId.parse("00".repeat(32)), Peer.anyone()),
          StageSpec.open(Peer.anyone()));

  @TempDir Path folder;

  @Test
  void noSecretKeyOpensItAsAnOwnMessage() throws Exception {
    assertThat(Decryptor.fromAnyone(PAIR.getPrivate()).decrypt(FORGED, NO_DATA)).isEqualTo(MESSAGE);
    SealedObject object = new SealedObject("forged", cipher(Cipher.ENCRYPT_MODE, PAIR.getPublic()));
    for (SecretKey key : OWN_KEYS) {
      assertRefused(
          BadPaddingException.class, () -> cipher(Cipher.DECRYPT_MODE, key).doFinal(FORGED));
      assertRefused(
          BadPaddingException.class, () -> object.getObject(cipher(Cipher.DECRYPT_MODE, key)));
      assertRefused(
          InvalidKeyException.class,
          () -> cipher(Cipher.UNWRAP_MODE, key).unwrap(FORGED, "AES", Cipher.SECRET_KEY));
      assertEveryStageCallRefuses(key, StageSpec.openOwn());
      assertEveryMethodRefuses(Decryptor.of(key), FORGED);
    }
  }

  @Test
  void noStageOfAnExchangeTakesIt() throws Exception {
    OneTimeKey oneTime = OneTimeKey.generate(BOB);
    for (StageSpec stage : EXCHANGE_STAGES) {
      assertEveryStageCallRefuses(BOB, stage);
      assertEveryStageCallRefuses(oneTime, stage);
    }
    assertThat(sealed(oneTime, StageSpec.lock(3), MESSAGE)).as("the key is unspent").isNotEmpty();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SEALED")
  void textbookModeNeverTakesIt(Mode mode) {
    List<StageSpec> stages = new ArrayList<>(EXCHANGE_STAGES);
    stages.add(StageSpec.openOwn());
    for (StageSpec stage : stages) {
      assertRefused(BadPaddingException.class, () -> run(mode, BOB, stage, FORGED));
      assertRefused(IOException.class, () -> LockStreams.input(forged(), BOB, stage, mode).read());
      assertRefused(
          IOException.class,
          () -> LockStreams.output(nullOutputStream(), BOB, stage, mode).write(FORGED));
      assertRefused(
          IOException.class,
          () -> LockStreams.transfer(forged(), nullOutputStream(), BOB, stage, mode));
    }
  }

  @Test
  void noDescriptionOfAPassTakesIt() throws Exception {
    byte[] pass1 = sealed(OneTimeKey.generate(ALICE), StageSpec.lock(3), MESSAGE);
    assertRefused(BadPaddingException.class, () -> PassInfo.of(FORGED));
    assertRefused(BadPaddingException.class, () -> PassInfo.read(forged()));
    assertRefused(IllegalArgumentException.class, () -> ExchangeId.of(FORGED));
    assertRefused(IllegalArgumentException.class, () -> ConfirmationCode.of(FORGED, FORGED));
    assertRefused(IllegalArgumentException.class, () -> ConfirmationCode.of(pass1, FORGED));
  }

  @Test
  void neitherSideOfALiveExchangeTakesIt() {
    int answerBytes = 6_051;
    assertRefused(
        LiveException.class,
        () ->
            LiveReceiver.begin(
                frame(FORGED.length), nullOutputStream(), BOB, true, partner -> true));
    assertRefused(
        LiveException.class,
        () -> LiveSender.begin(frame(answerBytes), nullOutputStream(), BOB, true, partner -> true));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 6, 7})
  void changingItsSuiteDoesNotGetItAccepted(int suite) {
    byte[] relabelled = Arrays.copyOf(FORGED, 8_000);
    relabelled[SUITE] = (byte) suite;
    assertThatThrownBy(() -> Decryptor.of(BOB).decrypt(relabelled, NO_DATA))
        .isInstanceOf(BadPaddingException.class);
    relabelled[PASS] = 3;
    for (SecretKey key : List.of(BOB, OneTimeKey.generate(BOB))) {
      assertThatThrownBy(() -> sealed(key, StageSpec.open(Peer.anyone()), relabelled))
          .isInstanceOf(BadPaddingException.class);
    }
  }

  @Test
  void privateKeyOpensNoOtherSuite() throws Exception {
    List<byte[]> passes = new ArrayList<>();
    passes.add(Encryptor.of(BOB).encrypt(MESSAGE, NO_DATA));
    passes.add(sealed(BOB, StageSpec.lockOwn(3), MESSAGE));
    passes.add(sealed(OneTimeKey.generate(ALICE), StageSpec.lock(3), MESSAGE));
    for (Mode mode : Mode.values()) {
      Exchange exchange = new Exchange(mode, 4, new byte[] {0x20, 0x20, 0x20, 0x20, 0x20});
      passes.addAll(List.of(exchange.pass1, exchange.pass2, exchange.pass3));
    }
    for (byte[] pass : passes) {
      assertEveryMethodRefuses(Decryptor.fromAnyone(PAIR.getPrivate()), pass);
      assertRefused(
          BadPaddingException.class,
          () -> cipher(Cipher.DECRYPT_MODE, PAIR.getPrivate()).doFinal(pass));
      assertRefused(
          InvalidKeyException.class,
          () ->
              cipher(Cipher.UNWRAP_MODE, PAIR.getPrivate()).unwrap(pass, "AES", Cipher.SECRET_KEY));
      assertRefused(BadPaddingException.class, () -> Receivers.of(pass));
    }
    SealedObject own = new SealedObject("own", cipher(Cipher.ENCRYPT_MODE, BOB));
    assertRefused(
        BadPaddingException.class,
        () -> own.getObject(cipher(Cipher.DECRYPT_MODE, PAIR.getPrivate())));
  }

  @Test
  void cipherForgetsOneKindOfKeyWhenItIsGivenTheOther() throws Exception {
    Cipher cipher = cipher(Cipher.DECRYPT_MODE, PAIR.getPrivate());
    assertThat(cipher.doFinal(FORGED)).isEqualTo(MESSAGE);
    cipher.init(Cipher.DECRYPT_MODE, BOB);
    assertRefused(BadPaddingException.class, () -> cipher.doFinal(FORGED));
    cipher.init(Cipher.DECRYPT_MODE, PAIR.getPrivate());
    assertRefused(
        BadPaddingException.class,
        () -> cipher.doFinal(Encryptor.of(BOB).encrypt(MESSAGE, NO_DATA)));
  }

  private void assertEveryStageCallRefuses(SecretKey key, StageSpec stage) throws IOException {
    Path source = Files.write(folder.resolve("source"), FORGED);
    Path target = folder.resolve("target");
    ByteArrayOutputStream sink = new ByteArrayOutputStream();
    assertRefused(BadPaddingException.class, () -> sealed(key, stage, FORGED));
    List<ThrowingCallable> calls =
        List.of(
            () -> LockStreams.input(forged(), key, stage).read(),
            () -> LockStreams.input(forged(), key, stage, NO_DATA).read(),
            () -> LockStreams.input(forged(), key, stage, Mode.SEALED).read(),
            () -> writeForged(LockStreams.output(sink, key, stage)),
            () -> writeForged(LockStreams.output(sink, key, stage, NO_DATA)),
            () -> writeForged(LockStreams.output(sink, key, stage, Mode.SEALED)),
            () -> LockStreams.transfer(forged(), sink, key, stage),
            () -> LockStreams.transfer(forged(), sink, key, stage, NO_DATA),
            () -> LockStreams.transfer(forged(), sink, key, stage, Mode.SEALED),
            () -> LockStreams.transfer(source, target, key, stage),
            () -> LockStreams.transfer(source, target, key, stage, NO_DATA));
    calls.forEach(call -> assertRefused(IOException.class, call));
    if (stage instanceof StageSpec.Open || stage instanceof StageSpec.OpenOwn) {
      try (SeekableByteChannel file = Files.newByteChannel(source)) {
        assertRefused(IOException.class, () -> LockStreams.channel(file, key, stage));
        assertRefused(
            IOException.class, () -> LockStreams.channel(file.position(0), key, stage, NO_DATA));
      }
    }
    assertThat(sink.size()).isZero();
    assertThat(folder.toFile().list()).containsExactly("source");
  }

  private void assertEveryMethodRefuses(Decryptor decryptor, byte[] pass) throws IOException {
    Path source = Files.write(folder.resolve("source"), pass);
    ByteArrayOutputStream sink = new ByteArrayOutputStream();
    assertRefused(BadPaddingException.class, () -> decryptor.decrypt(pass, NO_DATA));
    assertRefused(
        IOException.class, () -> decryptor.decrypt(new ByteArrayInputStream(pass), sink, NO_DATA));
    assertRefused(
        IOException.class, () -> decryptor.decrypt(source, folder.resolve("target"), NO_DATA));
    try (SeekableByteChannel file = Files.newByteChannel(source)) {
      assertRefused(IOException.class, () -> decryptor.channel(file, NO_DATA));
    }
    assertThat(sink.size()).isZero();
    assertThat(folder.toFile().list()).containsExactly("source");
  }

  private static void assertRefused(Class<? extends Exception> type, ThrowingCallable call) {
    assertThatThrownBy(call).isInstanceOf(type).hasMessageContaining("anyone could have written");
  }

  private static Cipher cipher(int opmode, Key key) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("CalibrationLock", PROVIDER);
    cipher.init(opmode, key);
    return cipher;
  }

  private static InputStream forged() {
    return new ByteArrayInputStream(FORGED);
  }

  private static void writeForged(OutputStream output) throws IOException {
    try (output) {
      output.write(FORGED);
    }
  }

  /** Returns the forged message as a live frame, filled up to the length that is expected. */
  private static InputStream frame(int length) {
    return new ByteArrayInputStream(
        ByteBuffer.allocate(4 + length).putInt(length).put(FORGED).array());
  }
}
