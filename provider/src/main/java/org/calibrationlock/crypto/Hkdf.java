package org.calibrationlock.crypto;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;

/**
 * HKDF-Expand-SHA-512 under one key, with the layout of {@code info} that the keys and the box
 * share.
 */
public final class Hkdf implements AutoCloseable {
  private static final byte[] PREFIX = "CalibrationLock/1/".getBytes(US_ASCII);

  private final Secret key;
  private final ResumingSha512 digest = new ResumingSha512();
  private final HKDFBytesGenerator generator = new HKDFBytesGenerator(digest);

  /** Copies the key. */
  public Hkdf(Secret key) {
    this.key = new Secret(key.copy());
  }

  /** The format's {@code KDF(key, label, context, size)}. */
  public Secret derive(String label, byte[] context, int sizeBytes) {
    ByteBuffer info = ByteBuffer.allocate(PREFIX.length + label.length() + 1 + context.length);
    return expand(
        info.put(PREFIX).put(label.getBytes(US_ASCII)).put((byte) 0).put(context).array(),
        sizeBytes);
  }

  synchronized Secret expand(byte[] info, int sizeBytes) {
    generator.init(HKDFParameters.skipExtractParameters(key.bytes(), info));
    byte[] output = new byte[sizeBytes];
    generator.generateBytes(output, 0, sizeBytes);
    return new Secret(output);
  }

  @Override
  public synchronized void close() {
    key.close();
    digest.wipe();
  }
}
