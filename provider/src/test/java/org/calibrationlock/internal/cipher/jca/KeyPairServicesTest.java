package org.calibrationlock.internal.cipher.jca;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static javax.crypto.Cipher.UNWRAP_MODE;
import static javax.crypto.Cipher.WRAP_MODE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.CHUNK;
import static org.calibrationlock.testing.Fixtures.PROVIDER;
import static org.calibrationlock.testing.Fixtures.bytes;

import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.InvalidParameterException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.security.Security;
import java.security.spec.EncodedKeySpec;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.NamedParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.SealedObject;
import javax.crypto.ShortBufferException;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.calibrationlock.Decryptor;
import org.calibrationlock.Encryptor;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.KeyPairs;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.ScriptedRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code KeyPairGenerator}, {@code KeyFactory}, and {@code Cipher} with a key pair. */
class KeyPairServicesTest {
  private static final String NAME = "CalibrationLock";
  private static final byte[] MESSAGE = bytes(100, 1);
  private static final byte[] DATA = {1, 2, 3};
  private static final KeyPair PAIR = KeyPairs.of(BOB);

  private final KeyFactory factory = KeyFactory.getInstance(NAME, PROVIDER);
  private final KeyPairGenerator generator = KeyPairGenerator.getInstance(NAME, PROVIDER);

  KeyPairServicesTest() throws GeneralSecurityException {}

  @Test
  void generatorUsesItsRandomSourceAndHasOneSize() {
    assertThat(generator.generateKeyPair().getPublic())
        .isNotEqualTo(generator.generateKeyPair().getPublic());
    generator.initialize(256, new ScriptedRandom(bytes(32, 5)));
    assertThat(generator.generateKeyPair().getPrivate().getEncoded()).endsWith(bytes(32, 5));
    assertThatThrownBy(() -> generator.initialize(2048))
        .isInstanceOf(InvalidParameterException.class);
    assertThatThrownBy(() -> generator.initialize(NamedParameterSpec.X25519))
        .isInstanceOf(InvalidAlgorithmParameterException.class);
  }

  @Test
  void factoryConvertsKeysAndSpecsAndRefusesTheWrongOnes() throws Exception {
    X509EncodedKeySpec x509 = factory.getKeySpec(PAIR.getPublic(), X509EncodedKeySpec.class);
    EncodedKeySpec pkcs8 = factory.getKeySpec(PAIR.getPrivate(), EncodedKeySpec.class);
    assertThat(factory.generatePublic(x509))
        .isEqualTo(PAIR.getPublic())
        .hasSameHashCodeAs(PAIR.getPublic());
    assertThat(factory.generatePrivate(pkcs8))
        .isEqualTo(PAIR.getPrivate())
        .hasSameHashCodeAs(PAIR.getPrivate());

    assertThatThrownBy(() -> factory.generatePublic(pkcs8))
        .isInstanceOf(InvalidKeySpecException.class);
    assertThatThrownBy(() -> factory.generatePrivate(x509))
        .isInstanceOf(InvalidKeySpecException.class);
    assertThatThrownBy(() -> factory.generatePublic(new X509EncodedKeySpec(pkcs8.getEncoded())))
        .isInstanceOf(InvalidKeySpecException.class)
        .hasMessageContaining("is a private key");
    assertThatThrownBy(() -> factory.generatePrivate(new PKCS8EncodedKeySpec(x509.getEncoded())))
        .isInstanceOf(InvalidKeySpecException.class)
        .hasMessageContaining("is a public key");
    assertThatThrownBy(() -> factory.getKeySpec(PAIR.getPrivate(), X509EncodedKeySpec.class))
        .isInstanceOf(InvalidKeySpecException.class);
    assertThatThrownBy(() -> factory.getKeySpec(BOB, EncodedKeySpec.class))
        .isInstanceOf(InvalidKeySpecException.class);
    assertThatThrownBy(() -> factory.translateKey(BOB)).isInstanceOf(InvalidKeyException.class);
  }

  @Test
  void bouncyCastlesKeysAndOursServeInEachOthersPlace() throws Exception {
    Provider bouncyCastle = new BouncyCastleProvider();
    KeyPair theirs = KeyPairGenerator.getInstance("X-WING", bouncyCastle).generateKeyPair();
    KeyFactory theirFactory = KeyFactory.getInstance("X-WING", bouncyCastle);
    KeyPair oursAsTheirs =
        new KeyPair(
            theirFactory.generatePublic(new X509EncodedKeySpec(PAIR.getPublic().getEncoded())),
            theirFactory.generatePrivate(new PKCS8EncodedKeySpec(PAIR.getPrivate().getEncoded())));

    assertOpens(theirs.getPublic(), theirs.getPrivate());
    assertOpens(factory.translateKey(theirs.getPublic()), theirs.getPrivate());
    assertOpens(theirs.getPublic(), factory.translateKey(theirs.getPrivate()));
    assertOpens(oursAsTheirs.getPublic(), PAIR.getPrivate());
    assertOpens(PAIR.getPublic(), oursAsTheirs.getPrivate());
    assertThat(Fingerprint.ofPublicKey(oursAsTheirs.getPublic())).isEqualTo(Fingerprint.of(BOB));
    assertThat(KeyPairs.toPem(oursAsTheirs.getPublic()))
        .isEqualTo(KeyPairs.toPem(PAIR.getPublic()));
    assertThat(
            Decryptor.fromAnyone(theirs.getPrivate())
                .decrypt(Encryptor.to(theirs.getPublic()).encrypt(MESSAGE, DATA), DATA))
        .isEqualTo(MESSAGE);
  }

  private static void assertOpens(Key publicKey, Key privateKey) throws GeneralSecurityException {
    byte[] encrypted = cipher(ENCRYPT_MODE, publicKey).doFinal(MESSAGE);
    assertThat(cipher(DECRYPT_MODE, privateKey).doFinal(encrypted)).isEqualTo(MESSAGE);
  }

  @Test
  void cipherTakesAssociatedDataAndServesForManyMessages() throws Exception {
    Cipher encrypting = cipher(ENCRYPT_MODE, PAIR.getPublic());
    Cipher decrypting = cipher(DECRYPT_MODE, PAIR.getPrivate());
    for (int round = 0; round < 2; round++) {
      assertThat(encrypting.getOutputSize(100)).isEqualTo(100 + 149 + 1200);
      encrypting.updateAAD(DATA);
      byte[] encrypted = encrypting.doFinal(MESSAGE);
      assertThatThrownBy(() -> decrypting.doFinal(encrypted))
          .hasMessageContaining("associated data");
      decrypting.updateAAD(DATA);
      assertThat(decrypting.doFinal(encrypted)).isEqualTo(MESSAGE);
    }
    assertThat(encrypting.getParameters()).isNull();
    assertThat(decrypting.getParameters()).isNull();
  }

  @Test
  void writerDrawsTheNonceThenTheBoxKeyAndThenTheSalt() throws Exception {
    byte[] nonce = bytes(32, 1);
    byte[] boxKey = bytes(32, 2);
    byte[] salt = bytes(24, 3);
    Cipher cipher = Cipher.getInstance(NAME, PROVIDER);
    cipher.init(ENCRYPT_MODE, PAIR.getPublic(), new ScriptedRandom(nonce, boxKey, salt));
    byte[] pass = cipher.doFinal();
    try (Box box = new Box(new Secret(boxKey), salt, Arrays.copyOf(pass, 43), new byte[0])) {
      assertThat(Arrays.copyOfRange(pass, 11, 43)).isEqualTo(nonce);
      assertThat(Arrays.copyOfRange(pass, 1277, 1277 + Box.HEAD_BYTES)).isEqualTo(box.head());
    }
  }

  /** The size of the output depends on the count, which follows the header. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 44, 45, 46, 1277, 2477, 2533, 2533 + CHUNK + 16})
  void outputOfTheExactSizeSufficesWhereverTheInputIsSplit(int split) throws Exception {
    byte[] message = bytes(CHUNK + 9, 1);
    byte[] pass =
        Encryptor.to(PAIR.getPublic(), KeyPairs.of(ALICE).getPublic())
            .encrypt(message, new byte[0]);
    Cipher cipher = cipher(DECRYPT_MODE, PAIR.getPrivate());
    byte[] output = new byte[message.length];
    int rest = pass.length - split;
    int written = cipher.update(pass, 0, split, output);

    assertThat(cipher.getOutputSize(rest)).isGreaterThanOrEqualTo(output.length - written);
    assertThatThrownBy(() -> cipher.doFinal(pass, split, rest, output, written + 1))
        .isInstanceOf(ShortBufferException.class);
    assertThat(cipher.doFinal(pass, split, rest, output, written))
        .isEqualTo(output.length - written);
    assertThat(output).isEqualTo(message);
  }

  @Test
  void messageMayArriveByteByByte() throws Exception {
    Cipher cipher = cipher(DECRYPT_MODE, PAIR.getPrivate());
    ByteArrayOutputStream early = new ByteArrayOutputStream();
    for (byte b : cipher(ENCRYPT_MODE, PAIR.getPublic()).doFinal(MESSAGE)) {
      early.writeBytes(cipher.update(new byte[] {b}));
    }
    assertThat(early.size()).isZero();
    assertThat(cipher.doFinal()).isEqualTo(MESSAGE);
  }

  @Test
  void keysOfEachTypeAreWrappedAndObjectsSealed() throws Exception {
    Cipher wrapping = cipher(WRAP_MODE, PAIR.getPublic());
    Cipher unwrapping = cipher(UNWRAP_MODE, PAIR.getPrivate());
    Key aes = new SecretKeySpec(bytes(32, 1), "AES");
    KeyPair other = generator.generateKeyPair();
    assertThat(unwrapping.unwrap(wrapping.wrap(aes), "AES", Cipher.SECRET_KEY)).isEqualTo(aes);
    assertThat(unwrapping.unwrap(wrapping.wrap(other.getPublic()), NAME, Cipher.PUBLIC_KEY))
        .isEqualTo(other.getPublic());
    assertThat(unwrapping.unwrap(wrapping.wrap(other.getPrivate()), NAME, Cipher.PRIVATE_KEY))
        .isEqualTo(other.getPrivate());
    assertOpens(other.getPublic(), other.getPrivate());

    SealedObject sealed = new SealedObject("text", cipher(ENCRYPT_MODE, PAIR.getPublic()));
    assertThat(sealed.getObject(cipher(DECRYPT_MODE, PAIR.getPrivate()))).isEqualTo("text");
  }

  @Test
  void sealedObjectFindsTheInstalledProviderAndKeepsTheKindsOfKeyApart() throws Exception {
    SealedObject fromAnyone = new SealedObject("text", cipher(ENCRYPT_MODE, PAIR.getPublic()));
    SealedObject own = new SealedObject("text", cipher(ENCRYPT_MODE, BOB));
    Security.addProvider(PROVIDER);
    try {
      assertThat(fromAnyone.getObject(PAIR.getPrivate())).isEqualTo("text");
      assertThatThrownBy(() -> fromAnyone.getObject(BOB))
          .isInstanceOf(InvalidKeyException.class)
          .hasMessageContaining("anyone could have written");
      assertThatThrownBy(() -> own.getObject(PAIR.getPrivate()))
          .hasMessageContaining("need a secret key");
    } finally {
      Security.removeProvider(NAME);
    }
  }

  @Test
  void initRefusesWhatDoesNotFitAKeyPair() throws Exception {
    assertInvalidKey(DECRYPT_MODE, PAIR.getPublic(), "needs the private key");
    assertInvalidKey(UNWRAP_MODE, PAIR.getPublic(), "needs the private key");
    assertInvalidKey(ENCRYPT_MODE, PAIR.getPrivate(), "needs the receiver's public key");
    assertInvalidKey(WRAP_MODE, PAIR.getPrivate(), "needs the receiver's public key");
    KeyPair ec = KeyPairGenerator.getInstance("EC").generateKeyPair();
    assertInvalidKey(ENCRYPT_MODE, ec.getPublic(), "another algorithm, EC");
    assertInvalidKey(DECRYPT_MODE, ec.getPrivate(), "another algorithm, EC");

    Cipher cipher = Cipher.getInstance(NAME, PROVIDER);
    for (StageSpec spec : List.of(StageSpec.lock(), StageSpec.lockOwn(), StageSpec.openOwn())) {
      assertThatThrownBy(() -> cipher.init(ENCRYPT_MODE, PAIR.getPublic(), spec))
          .isInstanceOf(InvalidAlgorithmParameterException.class);
      assertThatThrownBy(() -> cipher.init(DECRYPT_MODE, PAIR.getPrivate(), spec))
          .isInstanceOf(InvalidAlgorithmParameterException.class);
    }
    Cipher textbook = Cipher.getInstance(NAME + "/Textbook/SpreadPadding", PROVIDER);
    assertThatThrownBy(() -> textbook.init(ENCRYPT_MODE, PAIR.getPublic()))
        .isInstanceOf(InvalidKeyException.class)
        .hasMessageContaining("Textbook");
    assertThatThrownBy(() -> textbook.init(DECRYPT_MODE, PAIR.getPrivate()))
        .isInstanceOf(InvalidKeyException.class)
        .hasMessageContaining("Textbook");
  }

  private static void assertInvalidKey(int opmode, Key key, String cause) {
    assertThatThrownBy(() -> cipher(opmode, key))
        .isInstanceOf(InvalidKeyException.class)
        .hasMessageContaining(cause);
  }

  private static Cipher cipher(int opmode, Key key) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance(NAME, PROVIDER);
    cipher.init(opmode, key);
    return cipher;
  }
}
