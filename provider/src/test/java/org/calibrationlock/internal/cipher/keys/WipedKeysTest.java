package org.calibrationlock.internal.cipher.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import java.util.List;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Rotation;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.primitives.ChunkCipher;
import org.calibrationlock.internal.cipher.primitives.Hkdf;
import org.calibrationlock.internal.cipher.primitives.Hpke;
import org.calibrationlock.internal.common.Secret;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class WipedKeysTest {
  private static final byte[] NONE = {};

  @Test
  void wipedSecretGivesNothingAndDerivesNothing() {
    byte[] bytes = bytes(32, 1);
    Secret secret = new Secret(bytes);
    Hpke release = Hpke.release(NONE, secret);
    secret.close();

    assertThat(bytes).containsOnly(0);
    assertRefused(
        secret::bytes,
        secret::copy,
        () -> new Hkdf(secret),
        () -> new Box(secret, new byte[Box.SALT_BYTES], NONE, NONE),
        () ->
            release.seal(
                new SeededKey(bytes(32, 2)).keyPair().publicKey(), new Secret(bytes(32, 3))));
  }

  @Test
  void wipedKeyOfEitherKindRefusesEveryUseAndSparesItsCopies() throws Exception {
    SeededKey seeded = new SeededKey(bytes(32, 1));
    byte[] publicKey = seeded.keyPair().publicKey();
    SeededKey copy = seeded.copy();
    for (KeyMaterial key : List.of(seeded, ExplicitKey.of(List.of(new Rotation(2, 4))))) {
      key.wipe();
      assertRefused(key::encoded, key::copy, () -> key.lock(Level.MIN, Parity.EVEN, NONE));
    }
    assertRefused(seeded::keyPair, () -> seeded.secretSigns(Level.MIN, NONE));
    assertThat(copy.keyPair().publicKey()).isEqualTo(publicKey);
  }

  @Test
  void cipherOfAClosedBoxWritesNothing() throws Exception {
    Box box = new Box(new Secret(bytes(32, 1)), new byte[Box.SALT_BYTES], NONE, NONE);
    ChunkCipher cipher = box.newCipher();
    ByteBuffer sealed = ByteBuffer.allocate(32);
    cipher.seal(0, new byte[16], 0, 16, sealed);
    box.close();

    ByteBuffer output = ByteBuffer.allocate(32);
    assertRefused(
        () -> cipher.seal(1, new byte[16], 0, 16, output),
        () -> cipher.open(0, sealed.array(), 0, 32, output),
        () -> box.newCipher().seal(1, new byte[16], 0, 16, output));
    assertThat(output.array()).containsOnly(0);
  }

  private static void assertRefused(Executable... uses) {
    for (var use : uses) {
      assertThat(assertThrows(IllegalStateException.class, use)).hasMessageContaining("wiped");
    }
  }
}
