package org.calibrationlock.internal.cipher.primitives;

import java.util.Arrays;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.common.Secret;

/** An AES-256 key that can be overwritten, which a {@code SecretKeySpec} cannot. */
public final class AesKey implements SecretKey, AutoCloseable {
  public static final int BYTES = 32;
  private static final long serialVersionUID = 1;

  private final transient Secret bytes;

  /** Copies the first 32 bytes of {@code material}. */
  public AesKey(Secret material) {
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
