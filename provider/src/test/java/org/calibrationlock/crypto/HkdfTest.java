package org.calibrationlock.crypto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.testing.Fixtures.bytes;

import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.junit.jupiter.api.Test;

class HkdfTest {
  @Test
  void resumingChangesNoOutputAtAnyLength() {
    byte[] key = bytes(32, 0);
    try (Hkdf hkdf = new Hkdf(new Secret(key.clone()))) {
      for (int length = 0; length < 400; length++) {
        byte[] info = bytes(length, length);
        byte[] expected = new byte[1 + length % 200];
        HKDFBytesGenerator plain = new HKDFBytesGenerator(new SHA512Digest());
        plain.init(HKDFParameters.skipExtractParameters(key, info));
        plain.generateBytes(expected, 0, expected.length);

        assertThat(hkdf.expand(info, expected.length).bytes())
            .as("length %d", length)
            .isEqualTo(expected);
      }
    }
  }
}
