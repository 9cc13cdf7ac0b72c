package org.calibrationlock.internal.cipher.jca;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Random;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import okio.Buffer;
import okio.BufferedSink;
import okio.BufferedSource;
import okio.Okio;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Okio's cipher streams refuse a block size of 0, and skip {@code doFinal} for an output size of 0.
 */
class OkioTest {
  private final RotationKey key = RotationKey.generate(new SecureRandom());

  @ParameterizedTest
  @ValueSource(ints = {1, 100, 8192, 16_383, 16_384, 16_385, 100_000})
  void messageGoesThroughSinkAndSourceBothWays(int length) throws Exception {
    byte[] message = new byte[length];
    new Random(length).nextBytes(message);
    for (String name : new String[] {"CalibrationLock", "CalibrationLock/Textbook/SpreadPadding"}) {
      for (StageSpec spec : new StageSpec[] {null, StageSpec.lockOwn()}) {
        Cipher lock = cipher(name, ENCRYPT_MODE, spec);
        Cipher open = cipher(name, DECRYPT_MODE, null);

        assertThat(throughSource(open, throughSink(lock, message))).isEqualTo(message);
        assertThat(throughSink(open, throughSource(lock, message))).isEqualTo(message);
      }
    }
  }

  @Test
  void emptyMessageGoesThroughWhileItsLatchFitsOneOfOkiosSegments() throws Exception {
    Cipher lock = cipher("CalibrationLock", ENCRYPT_MODE, StageSpec.lockOwn(3));
    Cipher open = cipher("CalibrationLock", DECRYPT_MODE, null);

    assertThat(throughSource(open, throughSink(lock, new byte[0]))).isEmpty();
    assertThat(throughSink(open, throughSource(lock, new byte[0]))).isEmpty();
  }

  @Test
  void messageThatIsCutAnywhereIsRefused() throws Exception {
    byte[] locked = cipher("CalibrationLock", ENCRYPT_MODE, null).doFinal(new byte[16_384]);
    int lastChunk = locked.length - 16;
    for (int length : new int[] {0, 1, 44, 100, lastChunk - 16_400, lastChunk, lastChunk + 15}) {
      byte[] cut = Arrays.copyOf(locked, length);

      assertThatThrownBy(() -> throughSink(cipher("CalibrationLock", DECRYPT_MODE, null), cut))
          .isInstanceOf(BadPaddingException.class);
      assertThatThrownBy(() -> throughSource(cipher("CalibrationLock", DECRYPT_MODE, null), cut))
          .isInstanceOf(BadPaddingException.class);
    }
  }

  private Cipher cipher(String name, int operation, StageSpec spec)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance(name, new CalibrationLockProvider());
    cipher.init(operation, key, spec);
    return cipher;
  }

  private static byte[] throughSink(Cipher cipher, byte[] input) throws IOException {
    Buffer output = new Buffer();
    try (BufferedSink sink = Okio.buffer(Okio.cipherSink(output, cipher))) {
      sink.write(input);
    }
    return output.readByteArray();
  }

  private static byte[] throughSource(Cipher cipher, byte[] input) throws IOException {
    try (BufferedSource source =
        Okio.buffer(Okio.cipherSource(new Buffer().write(input), cipher))) {
      return source.readByteArray();
    }
  }
}
