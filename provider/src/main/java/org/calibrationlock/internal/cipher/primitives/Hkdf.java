package org.calibrationlock.internal.cipher.primitives;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.GeneralSecurityException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.internal.common.SpentKeyException;

/**
 * HKDF-Expand (RFC 5869) under one key, as a loop over the JDK's HMAC-SHA-512. BouncyCastle's HKDF
 * would key the HMAC again for each call, and keep copies of the key and of {@code info}, which may
 * hold a seed, where they cannot be wiped.
 */
public final class Hkdf implements AutoCloseable {
  private static final String HMAC = "HmacSHA512";
  private static final int BLOCK_BYTES = 64;
  private static final int MAX_BLOCKS = 255;
  private static final byte[] PREFIX = "CalibrationLock/1/".getBytes(US_ASCII);
  private static final byte[] END_OF_LABEL = {0};
  private static final SecretKeySpec BLANK_KEY = new SecretKeySpec(new byte[1], HMAC);

  private final Mac hmac = Jdk.mac(HMAC);
  private boolean wiped;

  /** Copies the key, which is 32 bytes. */
  public Hkdf(Secret key) {
    try (AesKey copy = new AesKey(key)) {
      hmac.init(copy);
    } catch (GeneralSecurityException e) {
      throw Jdk.failed(HMAC, e);
    }
  }

  /** The format's {@code KDF(key, label, context, size)}. */
  public Secret derive(String label, byte[] context, int sizeBytes) {
    return expand(sizeBytes, PREFIX, label.getBytes(US_ASCII), END_OF_LABEL, context);
  }

  /** Takes {@code info} in parts, because joining them would copy any seed among them. */
  synchronized Secret expand(int sizeBytes, byte[]... info) {
    if (wiped) {
      throw new SpentKeyException("the key has been destroyed, and its bytes wiped");
    }
    if (sizeBytes > MAX_BLOCKS * BLOCK_BYTES) {
      throw new IllegalArgumentException("HKDF cannot give " + sizeBytes + " bytes");
    }
    byte[] output = new byte[sizeBytes];
    try (Secret block = new Secret(new byte[BLOCK_BYTES])) {
      for (int done = 0; done < sizeBytes; done += BLOCK_BYTES) {
        if (done > 0) {
          hmac.update(block.bytes());
        }
        for (byte[] part : info) {
          hmac.update(part);
        }
        hmac.update((byte) (done / BLOCK_BYTES + 1));
        hmac.doFinal(block.bytes(), 0);
        System.arraycopy(block.bytes(), 0, output, done, Math.min(BLOCK_BYTES, sizeBytes - done));
      }
    } catch (GeneralSecurityException e) {
      throw Jdk.failed(HMAC, e);
    }
    return new Secret(output);
  }

  /** Overwrites the key. A {@code Mac} has no method for that, so it is given another key. */
  @Override
  public synchronized void close() {
    wiped = true;
    try {
      hmac.update((byte) 0); // Only in mid-message does init also clear the last output.
      hmac.init(BLANK_KEY);
    } catch (GeneralSecurityException e) {
      throw Jdk.failed(HMAC, e);
    }
  }
}
