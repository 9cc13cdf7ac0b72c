package org.calibrationlock.testing;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import org.bouncycastle.util.Arrays;

/** Gives out the bytes it was made with, and then zeros. */
public final class ScriptedRandom extends SecureRandom {
  private static final long serialVersionUID = 1;

  private final transient ByteBuffer script;

  public ScriptedRandom(byte[]... parts) {
    script = ByteBuffer.wrap(Arrays.concatenate(parts));
  }

  @Override
  public void nextBytes(byte[] bytes) {
    Arrays.clear(bytes);
    script.get(bytes, 0, Math.min(bytes.length, script.remaining()));
  }
}
