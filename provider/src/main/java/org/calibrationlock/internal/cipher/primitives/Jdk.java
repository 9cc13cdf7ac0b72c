package org.calibrationlock.internal.cipher.primitives;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.security.ProviderException;
import java.security.Security;
import javax.crypto.Cipher;
import javax.crypto.Mac;

/** The JDK's primitives, whose absence is a broken platform and no fault of the input. */
public final class Jdk {
  private Jdk() {}

  /** Returns the SHA-256 of the parts, joined. */
  public static byte[] sha256(byte[]... parts) {
    MessageDigest digest = digest("SHA-256");
    for (byte[] part : parts) {
      digest.update(part);
    }
    byte[] hash = digest.digest();
    digest.reset(); // Overwrites the last block of input, which may be secret.
    return hash;
  }

  /** Returns the SHA-256 of the first {@code length} bytes. */
  public static byte[] sha256(byte[] bytes, int length) {
    MessageDigest digest = digest("SHA-256");
    digest.update(bytes, 0, length);
    return digest.digest();
  }

  private static MessageDigest digest(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw failed(algorithm, e);
    }
  }

  static Cipher cipher(String transformation) {
    // Asked for by name, because a provider placed before it may lack the CPU instructions.
    Provider sunJce = Security.getProvider("SunJCE");
    try {
      return sunJce == null
          ? Cipher.getInstance(transformation)
          : Cipher.getInstance(transformation, sunJce);
    } catch (GeneralSecurityException e) {
      throw failed(transformation, e);
    }
  }

  static Mac mac(String algorithm) {
    Provider sunJce = Security.getProvider("SunJCE");
    try {
      return sunJce == null ? Mac.getInstance(algorithm) : Mac.getInstance(algorithm, sunJce);
    } catch (GeneralSecurityException e) {
      throw failed(algorithm, e);
    }
  }

  static ProviderException failed(String algorithm, GeneralSecurityException cause) {
    return new ProviderException("this Java runtime cannot run " + algorithm, cause);
  }
}
