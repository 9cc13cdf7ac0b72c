package org.calibrationlock.internal.cipher.primitives;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.ProviderException;

/** SHA-256 from the JDK, without its checked exception. */
public final class Sha256 {
  private Sha256() {}

  /** Hashes the concatenation of the parts. */
  public static byte[] hash(byte[]... parts) {
    MessageDigest digest = newDigest();
    for (byte[] part : parts) {
      digest.update(part);
    }
    byte[] hash = digest.digest();
    digest.reset(); // Overwrites the last block of input, which may be secret.
    return hash;
  }

  /** Hashes the first {@code length} bytes, which are not secret, without copying them. */
  public static byte[] hashPrefix(byte[] bytes, int length) {
    MessageDigest digest = newDigest();
    digest.update(bytes, 0, length);
    return digest.digest();
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new ProviderException("this Java runtime cannot run SHA-256", e);
    }
  }
}
