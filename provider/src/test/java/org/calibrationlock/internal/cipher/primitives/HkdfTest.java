package org.calibrationlock.internal.cipher.primitives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.calibrationlock.testing.Fixtures.bytes;

import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.calibrationlock.internal.common.Secret;
import org.junit.jupiter.api.Test;

class HkdfTest {
  @Test
  void expandsAsBouncyCastlesHkdfDoesAtEveryLength() {
    byte[] key = bytes(32, 0);
    try (Hkdf hkdf = new Hkdf(new Secret(key.clone()))) {
      for (int length = 0; length < 400; length++) {
        byte[] info = bytes(length, length);
        byte[] expected = new byte[length == 0 ? 255 * 64 : 1 + length % 200];
        HKDFBytesGenerator plain = new HKDFBytesGenerator(new SHA512Digest());
        plain.init(HKDFParameters.skipExtractParameters(key, info));
        plain.generateBytes(expected, 0, expected.length);

        assertThat(hkdf.expand(expected.length, info).bytes())
            .as("length %d", length)
            .isEqualTo(expected);
      }
      assertThatIllegalArgumentException().isThrownBy(() -> hkdf.expand(255 * 64 + 1));
    }
  }

  @Test
  void closedHkdfDerivesNothing() {
    Hkdf hkdf = new Hkdf(new Secret(bytes(32, 0)));
    hkdf.close();
    assertThatIllegalStateException().isThrownBy(() -> hkdf.derive("box", new byte[0], 32));
  }
}
