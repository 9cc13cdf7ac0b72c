package org.calibrationlock.spec;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.testing.Fixtures.TESTDATA;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.util.List;
import javax.crypto.SecretKey;
import org.calibrationlock.Armor;
import org.calibrationlock.Decryptor;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * The key pairs of "alice" and "bob" in the frozen keystore, and messages to them, as release 0.3.0
 * stored them. If this fails, the code is wrong, never the files.
 */
class FrozenKeyPairsTest {
  private static final Path FOLDER = TESTDATA.resolve("frozen/public-keys");
  private static final Path MESSAGE = TESTDATA.resolve("frozen/v1/message.txt");

  private static KeyPair alice;
  private static KeyPair bob;

  @BeforeAll
  static void loadKeys() throws Exception {
    char[] password = "frozen-v1".toCharArray();
    KeyStore store = KeyStore.getInstance(MESSAGE.resolveSibling("store.p12").toFile(), password);
    alice = KeyPairs.of((SecretKey) store.getKey("alice", password));
    bob = KeyPairs.of((SecretKey) store.getKey("bob", password));
  }

  @Test
  void filesAreAsTheyWereMade() throws Exception {
    FrozenKeysTest.assertAsMade(FOLDER);
  }

  @Test
  void messagesOpenForEachReceiver() throws Exception {
    for (KeyPair pair : List.of(alice, bob)) {
      assertThat(MESSAGE)
          .hasBinaryContent(
              Decryptor.fromAnyone(pair.getPrivate()).decrypt(read("team.1"), new byte[0]));
    }
    Decryptor decryptor = Decryptor.fromAnyone(KeyPairs.decodePrivate(read("bob-private.der")));
    try (InputStream pass = Armor.input(Files.newInputStream(FOLDER.resolve("bob-armored.1")))) {
      assertThat(MESSAGE)
          .hasBinaryContent(decryptor.decrypt(pass.readAllBytes(), "row 17".getBytes(US_ASCII)));
    }
  }

  @Test
  void keysAreReadAndWrittenAsTheyWere() throws Exception {
    assertThat(KeyPairs.readPem(FOLDER.resolve("team.pem")))
        .containsExactly(alice.getPublic(), bob.getPublic());
    assertThat(KeyPairs.readPem(FOLDER.resolve("bob-public.der"))).containsExactly(bob.getPublic());
    assertThat(FOLDER.resolve("team.pem"))
        .hasContent(KeyPairs.toPem(alice.getPublic()) + KeyPairs.toPem(bob.getPublic()));
    assertThat(bob.getPublic().getEncoded()).isEqualTo(read("bob-public.der"));
    assertThat(bob.getPrivate().getEncoded()).isEqualTo(read("bob-private.der"));
  }

  @Test
  void serializedPairIsReadWithNoProviderInstalled() throws Exception {
    for (byte[] serialized : List.of(read("bob-pair.ser"), serialize(bob))) {
      KeyPair pair = (KeyPair) deserialize(serialized);
      assertThat(pair.getPublic()).isEqualTo(bob.getPublic()).isNotEqualTo(alice.getPublic());
      assertThat(pair.getPrivate()).isEqualTo(bob.getPrivate()).isNotEqualTo(alice.getPrivate());
    }
  }

  @Test
  void damagedOrDestroyedKeyHasNoSerializedForm() throws Exception {
    byte[] damaged = serialize(bob.getPrivate());
    damaged[damaged.length - 33]++; // The length of the key, in its encoding.
    assertThatThrownBy(() -> deserialize(damaged)).isInstanceOf(InvalidObjectException.class);

    PrivateKey key = KeyPairs.decodePrivate(read("bob-private.der"));
    key.destroy();
    assertThat(key.isDestroyed()).isTrue();
    assertThatThrownBy(key::getEncoded).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> serialize(key)).hasMessageContaining("destroyed");
  }

  private static byte[] read(String name) throws IOException {
    return Files.readAllBytes(FOLDER.resolve(name));
  }

  private static byte[] serialize(Object object) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream output = new ObjectOutputStream(bytes)) {
      output.writeObject(object);
    }
    return bytes.toByteArray();
  }

  private static Object deserialize(byte[] bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream input = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return input.readObject();
    }
  }
}
