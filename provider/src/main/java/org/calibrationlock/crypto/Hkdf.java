package org.calibrationlock.crypto;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.MessageDigest;
import org.bouncycastle.crypto.ExtendedDigest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.bouncycastle.util.Arrays;

/** HKDF-Expand-SHA-512, with the layout of {@code info} that the keys and the box share. */
public final class Hkdf {
  private Hkdf() {}

  /** The format's {@code KDF(key, label, context, size)}. */
  public static Secret derive(Secret key, String label, byte[] context, int sizeBytes) {
    return expand(key, "CalibrationLock/1/" + label, context, sizeBytes);
  }

  /** Expands {@code prk} with {@code info = label || 0x00 || context}. */
  static Secret expand(Secret prk, String label, byte[] context, int sizeBytes) {
    byte[] info = Arrays.concatenate((label + '\0').getBytes(US_ASCII), context);
    HKDFBytesGenerator generator = new HKDFBytesGenerator(new JdkSha512());
    try (Secret key = new Secret(prk.copy())) {
      generator.init(HKDFParameters.skipExtractParameters(key.bytes(), info));
    }
    byte[] output = new byte[sizeBytes];
    generator.generateBytes(output, 0, sizeBytes);
    return new Secret(output);
  }

  /** Lets BouncyCastle's HKDF run on the JDK's SHA-512. */
  private static final class JdkSha512 implements ExtendedDigest {
    private final MessageDigest digest = Jdk.digest("SHA-512");

    @Override
    public String getAlgorithmName() {
      return digest.getAlgorithm();
    }

    @Override
    public int getDigestSize() {
      return 64;
    }

    @Override
    public int getByteLength() {
      return 128;
    }

    @Override
    public void update(byte input) {
      digest.update(input);
    }

    @Override
    public void update(byte[] input, int offset, int length) {
      digest.update(input, offset, length);
    }

    @Override
    public int doFinal(byte[] output, int offset) {
      try (Secret hash = new Secret(digest.digest())) {
        System.arraycopy(hash.bytes(), 0, output, offset, getDigestSize());
      }
      return getDigestSize();
    }

    @Override
    public void reset() {
      digest.reset();
    }
  }
}
