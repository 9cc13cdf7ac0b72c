package org.calibrationlock.internal.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.testing.Fixtures.bytes;

import java.security.MessageDigest;
import org.bouncycastle.util.Memoable;
import org.junit.jupiter.api.Test;

class JdkDigestTest {
  @Test
  void savedStateResumesUntilItIsWiped() throws Exception {
    byte[] input = bytes(200, 1);
    JdkDigest digest = (JdkDigest) JdkDigest.sha512();
    digest.update(input, 0, input.length);
    Memoable saved = digest.copy();
    digest.update((byte) 1);

    assertThat(resume(digest, saved)).isEqualTo(MessageDigest.getInstance("SHA-512").digest(input));
    digest.wipeCopies();
    assertThat(resume(digest, saved)).isEqualTo(MessageDigest.getInstance("SHA-512").digest());
  }

  private static byte[] resume(JdkDigest digest, Memoable saved) {
    byte[] hash = new byte[digest.getDigestSize()];
    digest.reset(saved);
    digest.doFinal(hash, 0);
    return hash;
  }
}
