package org.calibrationlock.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.calibrationlock.testing.Fixtures.cipher;
import static org.calibrationlock.testing.Fixtures.key;
import static org.calibrationlock.testing.Fixtures.sealed;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.security.InvalidKeyException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.algebra.Rotation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RotationKeyTest {
  @Test
  void equalsAnyKeyWithItsAlgorithmAndBytes() {
    SecretKeySpec spec = new SecretKeySpec(ALICE.getEncoded(), "CALIBRATIONLOCK");

    assertThat(ALICE)
        .isEqualTo(key(1))
        .isEqualTo(spec)
        .hasSameHashCodeAs(spec)
        .isNotEqualTo(BOB)
        .isNotEqualTo(new SecretKeySpec(ALICE.getEncoded(), "AES"))
        .hasToString("RotationKey[seeded]");
    assertThat(spec).isEqualTo(ALICE);
  }

  @Test
  void destroyedKeyIsRefusedButARunningCipherKeepsItsCopy() throws Exception {
    RotationKey key = key(1);
    Cipher running = cipher(Mode.SEALED, key, StageSpec.lockOwn(3));
    key.destroy();

    assertThat(key.isDestroyed()).isTrue();
    assertThat(key).hasToString("RotationKey[destroyed]").isNotEqualTo(ALICE);
    assertThrows(IllegalStateException.class, key::getEncoded);
    assertThrows(InvalidKeyException.class, () -> cipher(Mode.SEALED, key, StageSpec.lockOwn()));
    assertThrows(IllegalArgumentException.class, () -> Fingerprint.of(key));
    assertThat(sealed(ALICE, StageSpec.openOwn(), running.doFinal(new byte[] {7})))
        .containsExactly(7);
  }

  @Test
  void survivesSerialization() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream output = new ObjectOutputStream(bytes)) {
      output.writeObject(ALICE);
    }
    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isInstanceOf(RotationKey.class)
        .isEqualTo(ALICE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "01",
        "0200020004",
        "01000200",
        "0100020002",
        "0100000002",
        "0100020400",
        "0100010002",
        "010001000300020004"
      })
  void malformedEncodingIsRefused(String hex) {
    assertThrows(InvalidKeyException.class, () -> RotationKey.decode(HexFormat.of().parseHex(hex)));
  }

  @Test
  void explicitKeyHoldsUpTo262144Rotations() throws Exception {
    Rotation rotation = new Rotation(1, 1023);
    RotationKey largest = RotationKey.explicit(Collections.nCopies(262_144, rotation));

    assertThat(RotationKey.decode(largest.getEncoded()).rotations())
        .hasSize(262_144)
        .containsOnly(rotation);
    assertThrows(
        InvalidKeyException.class,
        () -> RotationKey.explicit(Collections.nCopies(262_145, rotation)));
    assertThrows(IllegalArgumentException.class, () -> Fingerprint.of(largest));
  }

  @Test
  void oneKeyServesSixteenThreads() throws Exception {
    RotationKey shared = key(9);
    List<Callable<byte[]>> exchanges =
        IntStream.range(0, 96)
            .<Callable<byte[]>>mapToObj(
                i ->
                    () -> {
                      byte[] pass1 = sealed(shared, StageSpec.lock(3 + i % 4), bytes(500 * i, i));
                      byte[] pass2 = sealed(shared, StageSpec.addLock(), pass1);
                      byte[] pass3 =
                          sealed(
                              shared,
                              StageSpec.removeLock(ExchangeId.of(pass1), Peer.anyone()),
                              pass2);
                      return sealed(
                          shared,
                          StageSpec.open(Peer.withFingerprint(Fingerprint.of(shared))),
                          pass3);
                    })
            .toList();
    ExecutorService threads = Executors.newFixedThreadPool(16);
    try {
      List<Future<byte[]>> opened = threads.invokeAll(exchanges);
      for (int i = 0; i < opened.size(); i++) {
        assertThat(opened.get(i).get()).isEqualTo(bytes(500 * i, i));
      }
    } finally {
      threads.shutdownNow();
    }
  }
}
