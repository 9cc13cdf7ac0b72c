package org.calibrationlock.internal.store.pkcs12;

import java.security.DigestException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.ProviderException;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.ExtendedDigest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.util.Memoable;

/**
 * The JDK's SHA-256, which has CPU instructions, for BouncyCastle's key derivations. It is {@link
 * Memoable} so that HMAC hashes its two pads once, and not in each iteration.
 */
final class JdkSha256 implements ExtendedDigest, Memoable {
  private static final int BYTES = 32;
  private static final int BLOCK_BYTES = 64;

  private MessageDigest state;

  private JdkSha256(MessageDigest state) {
    this.state = state;
  }

  /** Returns this, or BouncyCastle's own where the JDK's provider has been taken out. */
  static Digest orPortable() {
    try {
      return new JdkSha256(MessageDigest.getInstance("SHA-256", "SUN"));
    } catch (GeneralSecurityException removed) {
      return new SHA256Digest();
    }
  }

  @Override
  public String getAlgorithmName() {
    return "SHA-256";
  }

  @Override
  public int getDigestSize() {
    return BYTES;
  }

  @Override
  public int getByteLength() {
    return BLOCK_BYTES;
  }

  @Override
  public void update(byte input) {
    state.update(input);
  }

  @Override
  public void update(byte[] input, int offset, int length) {
    state.update(input, offset, length);
  }

  @Override
  public int doFinal(byte[] output, int offset) {
    try {
      return state.digest(output, offset, BYTES);
    } catch (DigestException e) {
      throw new ProviderException(e);
    }
  }

  @Override
  public void reset() {
    state.reset();
  }

  @Override
  public void reset(Memoable saved) {
    state = ((JdkSha256) saved).copyOfState();
  }

  @Override
  public Memoable copy() {
    return new JdkSha256(copyOfState());
  }

  private MessageDigest copyOfState() {
    try {
      return (MessageDigest) state.clone();
    } catch (CloneNotSupportedException e) {
      throw new ProviderException(e);
    }
  }
}
