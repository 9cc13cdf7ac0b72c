package org.calibrationlock.internal.cipher.primitives;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.KeyParameter;
import org.calibrationlock.internal.common.JdkDigest;
import org.calibrationlock.internal.common.Secret;

/**
 * HKDF-Expand (RFC 5869) under one key, as a loop over BouncyCastle's HMAC-SHA-512. BouncyCastle's
 * own HKDF would key the HMAC again for each call. It also keeps copies of the key and of {@code
 * info}, which may hold a seed, where they cannot be wiped. A test compares the two.
 */
public final class Hkdf implements AutoCloseable {
  private static final int BLOCK_BYTES = 64;
  private static final int MAX_BLOCKS = 255;
  private static final byte[] PREFIX = "CalibrationLock/1/".getBytes(US_ASCII);
  private static final byte[] END_OF_LABEL = {0};

  private final HMac hmac = new HMac(JdkDigest.sha512());
  private final Secret block = new Secret(new byte[BLOCK_BYTES]);

  /** Copies the key. */
  public Hkdf(Secret key) {
    KeyParameter copy = new KeyParameter(key.bytes());
    hmac.init(copy);
    Arrays.fill(copy.getKey(), (byte) 0);
  }

  /** Returns the format's {@code KDF(key, label, context, size)}. */
  public Secret derive(String label, byte[] context, int sizeBytes) {
    return expand(sizeBytes, PREFIX, label.getBytes(US_ASCII), END_OF_LABEL, context);
  }

  /** Takes {@code info} in parts, because joining them would copy any seed among them. */
  synchronized Secret expand(int sizeBytes, byte[]... info) {
    if (sizeBytes > MAX_BLOCKS * BLOCK_BYTES) {
      throw new IllegalArgumentException("HKDF cannot give " + sizeBytes + " bytes");
    }
    byte[] last = block.bytes(); // Throws once this is closed.
    byte[] output = new byte[sizeBytes];
    for (int done = 0; done < sizeBytes; done += BLOCK_BYTES) {
      hmac.update(last, 0, done == 0 ? 0 : BLOCK_BYTES);
      for (byte[] part : info) {
        hmac.update(part, 0, part.length);
      }
      hmac.update((byte) (done / BLOCK_BYTES + 1));
      hmac.doFinal(last, 0);
      System.arraycopy(last, 0, output, done, Math.min(BLOCK_BYTES, sizeBytes - done));
    }
    Arrays.fill(last, (byte) 0);
    return new Secret(output);
  }

  /** Overwrites the key. An {@code HMac} has no method for that, so it is given an empty one. */
  @Override
  public synchronized void close() {
    block.close();
    hmac.init(new KeyParameter(new byte[0]));
    if (hmac.getUnderlyingDigest() instanceof JdkDigest digest) {
      digest.wipeCopies();
    }
  }
}
