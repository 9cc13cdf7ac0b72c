package org.calibrationlock.internal.common;

import java.security.DigestException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.ProviderException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.ExtendedDigest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.util.Memoable;

/**
 * Lets BouncyCastle's HMAC and key derivations use the JDK's SHA-2, which has CPU instructions. It
 * is {@link Memoable}, so that an HMAC hashes its two key pads once and not for every message.
 */
public final class JdkDigest implements ExtendedDigest, Memoable {
  private final int blockBytes;
  private final List<JdkDigest> copies = new ArrayList<>();
  private MessageDigest state;

  private JdkDigest(MessageDigest state, int blockBytes) {
    this.state = state;
    this.blockBytes = blockBytes;
  }

  public static Digest sha256() {
    return create("SHA-256", 64, SHA256Digest::new);
  }

  public static Digest sha512() {
    return create("SHA-512", 128, SHA512Digest::new);
  }

  /** Asks for the JDK's own provider, because another provider's digest may not be cloneable. */
  private static Digest create(String algorithm, int blockBytes, Supplier<Digest> fallback) {
    try {
      return new JdkDigest(MessageDigest.getInstance(algorithm, "SUN"), blockBytes);
    } catch (GeneralSecurityException providerRemoved) {
      return fallback.get();
    }
  }

  @Override
  public String getAlgorithmName() {
    return state.getAlgorithm();
  }

  @Override
  public int getDigestSize() {
    return state.getDigestLength();
  }

  @Override
  public int getByteLength() {
    return blockBytes;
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
      return state.digest(output, offset, getDigestSize());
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
    state.reset(); // Overwrites the input that the discarded state still holds.
    state = ((JdkDigest) saved).cloneState();
  }

  @Override
  public Memoable copy() {
    JdkDigest copy = new JdkDigest(cloneState(), blockBytes);
    copies.add(copy);
    return copy;
  }

  /** Overwrites the states that {@link #copy} saved. An HMAC's are as good as its key. */
  public void wipeCopies() {
    copies.forEach(JdkDigest::reset);
  }

  private MessageDigest cloneState() {
    try {
      return (MessageDigest) state.clone();
    } catch (CloneNotSupportedException e) {
      throw new ProviderException(e);
    }
  }
}
