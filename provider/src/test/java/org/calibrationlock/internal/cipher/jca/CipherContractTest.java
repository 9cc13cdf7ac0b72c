package org.calibrationlock.internal.cipher.jca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.CHUNK;
import static org.calibrationlock.testing.Fixtures.PROVIDER;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.calibrationlock.testing.Fixtures.cipher;
import static org.calibrationlock.testing.Fixtures.flip;
import static org.calibrationlock.testing.Fixtures.run;
import static org.calibrationlock.testing.Fixtures.sealed;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.Security;
import java.security.spec.AlgorithmParameterSpec;
import java.util.List;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.CipherInputStream;
import javax.crypto.CipherOutputStream;
import javax.crypto.SealedObject;
import javax.crypto.SecretKey;
import javax.crypto.ShortBufferException;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.PassInfo;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CipherContractTest {
  private static final byte[] MESSAGE = bytes(2 * CHUNK + 5, 0);

  private final Cipher cipher = Cipher.getInstance("CalibrationLock", PROVIDER);

  CipherContractTest() throws GeneralSecurityException {}

  @ParameterizedTest
  @ValueSource(strings = {"CalibrationLock", "calibrationlock/SEALED/nopadding"})
  void shortNameIsSealedMode(String name) throws Exception {
    Cipher named = Cipher.getInstance(name, PROVIDER);
    named.init(Cipher.ENCRYPT_MODE, ALICE);
    assertThat(PassInfo.of(named.doFinal()).mode()).isEqualTo(Mode.SEALED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ECB/NoPadding", "Sealed/SpreadPadding", "Textbook/PKCS5Padding"})
  void otherModesAndPaddingsAreRefused(String name) {
    assertThrows(
        GeneralSecurityException.class,
        () -> Cipher.getInstance("CalibrationLock/" + name, PROVIDER));
  }

  @Test
  void nullParametersAndRandomMeanTheDefaults() throws Exception {
    cipher.init(Cipher.ENCRYPT_MODE, ALICE, (AlgorithmParameterSpec) null, (SecureRandom) null);
    byte[] locked = cipher.doFinal(MESSAGE);
    cipher.init(Cipher.DECRYPT_MODE, ALICE, (AlgorithmParameters) null);

    assertThat(cipher.doFinal(locked)).isEqualTo(MESSAGE);
    assertThat(cipher.getIV()).isNull();
    assertThat(cipher.getBlockSize()).isEqualTo(16);
    assertThrows(ShortBufferException.class, () -> cipher.doFinal(locked, 0, locked.length, null));
    assertThrows(
        ShortBufferException.class, () -> cipher.doFinal(locked, 0, locked.length, new byte[1], 2));
  }

  @Test
  void specThatDoesNotFitTheOperationIsRefused() {
    assertThrows(
        InvalidAlgorithmParameterException.class,
        () -> cipher.init(Cipher.DECRYPT_MODE, ALICE, StageSpec.lock()));
    assertThrows(
        InvalidAlgorithmParameterException.class,
        () -> cipher.init(Cipher.DECRYPT_MODE, ALICE, StageSpec.addLock()));
    assertThrows(
        InvalidAlgorithmParameterException.class,
        () -> cipher.init(Cipher.ENCRYPT_MODE, ALICE, StageSpec.openOwn()));
    assertThrows(
        InvalidAlgorithmParameterException.class,
        () -> cipher.init(Cipher.WRAP_MODE, ALICE, StageSpec.lock()));
    assertThrows(
        InvalidAlgorithmParameterException.class,
        () -> cipher.init(Cipher.UNWRAP_MODE, ALICE, StageSpec.open(Peer.anyone())));
    assertThrows(
        InvalidAlgorithmParameterException.class,
        () -> cipher.init(Cipher.ENCRYPT_MODE, ALICE, new IvParameterSpec(new byte[12])));
  }

  @Test
  void keyIsKnownByItsNameOrOidAndNothingElse() throws Exception {
    String arc = "2.25.63182965719535422808285639896793618996";
    byte[] locked = sealed(ALICE, StageSpec.lockOwn(3), MESSAGE);
    for (String name : List.of("CALIBRATIONLOCK", arc + ".1")) {
      assertThat(sealed(new SecretKeySpec(ALICE.getEncoded(), name), StageSpec.openOwn(), locked))
          .isEqualTo(MESSAGE);
    }
    for (String name : List.of("AES", arc + ".2")) {
      assertThrows(
          InvalidKeyException.class,
          () -> cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(new byte[32], name)));
    }
    assertThrows(
        InvalidKeyException.class,
        () -> cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(new byte[16], "CalibrationLock")));
    assertThrows(
        InvalidKeyException.class, () -> cipher.init(Cipher.ENCRYPT_MODE, (SecretKey) null));
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void afterDoFinalPassedOrFailedTheNextMessageStartsAfresh(Mode mode) throws Exception {
    byte[] message = {'b'};
    Cipher locking = cipher(mode, ALICE, StageSpec.lockOwn(3));
    byte[] first = locking.doFinal(message);
    byte[] second = locking.doFinal(message);
    Cipher opening = cipher(mode, ALICE, StageSpec.openOwn());

    assertThat(ExchangeId.of(second)).isNotEqualTo(ExchangeId.of(first));
    assertThat(opening.update(new byte[100])).isEmpty();
    assertThrows(BadPaddingException.class, opening::doFinal);
    assertThat(opening.doFinal(first)).isEqualTo(message);
    assertThat(opening.doFinal(second)).isEqualTo(message);
  }

  @Test
  void associatedDataBindsOneMessageHoweverItIsSplit() throws Exception {
    cipher.init(Cipher.ENCRYPT_MODE, ALICE);
    cipher.updateAAD(new byte[] {1});
    assertThrows(ShortBufferException.class, () -> cipher.update(MESSAGE, 0, 1, new byte[0]));
    cipher.updateAAD(ByteBuffer.allocateDirect(2).put(new byte[] {2, 3}).flip());
    byte[] bound = cipher.doFinal(MESSAGE);
    byte[] unbound = cipher.doFinal(MESSAGE);
    cipher.init(Cipher.DECRYPT_MODE, ALICE);

    assertThatThrownBy(() -> cipher.doFinal(bound))
        .isInstanceOf(AEADBadTagException.class)
        .hasMessageContaining("associated data");
    cipher.updateAAD(new byte[] {1, 2, 3});
    assertThat(cipher.doFinal(bound)).isEqualTo(MESSAGE);
    assertThat(cipher.doFinal(unbound)).isEqualTo(MESSAGE);
  }

  @Test
  void associatedDataIsRefusedWhereItWouldBeIgnoredOrIsTooLong() throws Exception {
    byte[] data = {1};
    assertThrows(
        UnsupportedOperationException.class,
        () -> cipher(Mode.SEALED, BOB, StageSpec.addLock()).updateAAD(data));
    assertThrows(
        UnsupportedOperationException.class,
        () -> cipher(Mode.TEXTBOOK_SPREAD_PADDING, BOB, StageSpec.lock()).updateAAD(data));
    cipher.init(Cipher.ENCRYPT_MODE, ALICE);
    cipher.updateAAD(new byte[8 << 20]);
    assertThrows(IllegalArgumentException.class, () -> cipher.updateAAD(data));
    assertThat(cipher.update(data)).isNotEmpty();
    assertThrows(IllegalStateException.class, () -> cipher.updateAAD(data));
  }

  @Test
  void otherInputAfterAShortBufferIsNotAnsweredWithTheOldResult() throws Exception {
    byte[] pass = run(Mode.TEXTBOOK_SPREAD_PADDING, ALICE, StageSpec.lockOwn(5), new byte[9]);
    Cipher opening = cipher(Mode.TEXTBOOK_SPREAD_PADDING, ALICE, StageSpec.openOwn());

    assertThrows(
        ShortBufferException.class, () -> opening.doFinal(pass, 0, pass.length, new byte[8]));
    assertThrows(BadPaddingException.class, () -> opening.doFinal(flip(pass, pass.length - 2)));
    assertThat(opening.doFinal(pass)).hasSize(9);
  }

  @Test
  void outputSizeDoesNotGrowWithWhatWasFedByteByByte() throws Exception {
    byte[] locked = sealed(ALICE, StageSpec.lockOwn(), bytes(20 * CHUNK, 1));
    cipher.init(Cipher.DECRYPT_MODE, ALICE);
    byte[] output = new byte[20 * CHUNK];
    int written = 0;
    int largest = 0;
    for (int i = 0; i < locked.length; i++) {
      largest = Math.max(largest, cipher.getOutputSize(1));
      written += cipher.update(locked, i, 1, output, written);
    }
    assertThat(written + cipher.doFinal(output, written)).isEqualTo(output.length);
    assertThat(output).isEqualTo(bytes(20 * CHUNK, 1));
    assertThat(largest).isEqualTo(CHUNK);
  }

  @Test
  void wrapsEveryKindOfKey() throws Exception {
    KeyPair pair = KeyPairGenerator.getInstance("EC").generateKeyPair();
    SecretKey aes = new SecretKeySpec(bytes(16, 0), "AES");
    Cipher wrapper = Cipher.getInstance("CalibrationLock", PROVIDER);
    wrapper.init(Cipher.WRAP_MODE, ALICE);
    cipher.init(Cipher.UNWRAP_MODE, ALICE, wrapper.getParameters());

    assertThat(cipher.unwrap(wrapper.wrap(aes), "AES", Cipher.SECRET_KEY)).isEqualTo(aes);
    assertThat(cipher.unwrap(wrapper.wrap(BOB), "CalibrationLock", Cipher.SECRET_KEY))
        .isEqualTo(BOB);
    assertThat(cipher.unwrap(wrapper.wrap(pair.getPublic()), "EC", Cipher.PUBLIC_KEY))
        .isEqualTo(pair.getPublic());
    assertThat(cipher.unwrap(wrapper.wrap(pair.getPrivate()), "EC", Cipher.PRIVATE_KEY))
        .isEqualTo(pair.getPrivate());
    assertThrows(
        InvalidKeyException.class,
        () -> cipher.unwrap(flip(wrapper.wrap(aes), 50), "AES", Cipher.SECRET_KEY));
    assertThrows(
        InvalidKeyException.class,
        () -> cipher.unwrap(wrapper.wrap(aes), "EC", Cipher.PRIVATE_KEY));
    assertThrows(
        InvalidKeyException.class,
        () ->
            cipher.unwrap(
                sealed(ALICE, StageSpec.lockOwn(), new byte[0]), "AES", Cipher.SECRET_KEY));
    assertThrows(
        UnsupportedOperationException.class,
        () ->
            Cipher.getInstance(Mode.TEXTBOOK_SPREAD_PADDING.transformation(), PROVIDER)
                .init(Cipher.WRAP_MODE, ALICE));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CalibrationLock",
        "CalibrationLock/Sealed/NoPadding",
        "CalibrationLock/Textbook/SpreadPadding"
      })
  void sealedObjectOpensWithTheKeyAlone(String name) throws Exception {
    Security.addProvider(PROVIDER);
    try {
      Cipher sealing = Cipher.getInstance(name);
      sealing.init(Cipher.ENCRYPT_MODE, ALICE);
      assertThat(new SealedObject("an object", sealing).getObject(ALICE)).isEqualTo("an object");
    } finally {
      Security.removeProvider(PROVIDER.getName());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SEALED", "TEXTBOOK_SPREAD_PADDING"})
  void jdkCipherStreamsCarryAMessageAndReportACut(Mode mode) throws Exception {
    ByteArrayOutputStream locked = new ByteArrayOutputStream();
    try (OutputStream output =
        new CipherOutputStream(locked, cipher(mode, ALICE, StageSpec.lockOwn()))) {
      output.write(MESSAGE);
    }
    Cipher opening = cipher(mode, ALICE, StageSpec.openOwn());

    assertThat(
            new CipherInputStream(new ByteArrayInputStream(locked.toByteArray()), opening)
                .readAllBytes())
        .isEqualTo(MESSAGE);
    assertThrows(
        IOException.class,
        new CipherInputStream(
                new ByteArrayInputStream(locked.toByteArray(), 0, locked.size() - 1), opening)
            ::readAllBytes);
  }
}
