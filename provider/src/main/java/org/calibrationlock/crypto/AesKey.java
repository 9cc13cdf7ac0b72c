package org.calibrationlock.crypto;

import java.util.Arrays;
import javax.crypto.SecretKey;

/** An AES-256 key that can be overwritten, which a {@code SecretKeySpec} cannot. */
final class AesKey implements SecretKey, AutoCloseable {
  static final int BYTES = 32;
  private static final long serialVersionUID = 1;

  private final transient Secret bytes;

  /** Copies the first 32 bytes of {@code material}. */
  AesKey(Secret material) {
    bytes = new Secret(Arrays.copyOf(material.bytes(), BYTES));
  }

  @Override
  public String getAlgorithm() {
    return "AES";
  }

  @Override
  public String getFormat() {
    return "RAW";
  }

  @Override
  public byte[] getEncoded() {
    return bytes.copy();
  }

  @Override
  public void close() {
    bytes.close();
  }
}
