package org.calibrationlock.conformance.vectors;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Arrays;

/** A "random" source for test vectors: it returns the given bytes, and then zeros. */
final class FixedRandom extends SecureRandom {
  private static final long serialVersionUID = 1;

  private final transient ByteBuffer given;

  FixedRandom(byte[] given) {
    this.given = ByteBuffer.wrap(given);
  }

  @Override
  public void nextBytes(byte[] bytes) {
    Arrays.fill(bytes, (byte) 0);
    given.get(bytes, 0, Math.min(bytes.length, given.remaining()));
  }
}
