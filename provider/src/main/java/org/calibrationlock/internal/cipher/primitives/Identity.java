package org.calibrationlock.internal.cipher.primitives;

import org.bouncycastle.crypto.AsymmetricCipherKeyPair;
import org.bouncycastle.pqc.crypto.xwing.XWingPrivateKeyParameters;
import org.calibrationlock.internal.common.BouncyCastle;
import org.calibrationlock.internal.common.Secret;

/** The X-Wing key pair of a seeded key. Immutable, so threads share it. */
public final class Identity {
  public static final int PUBLIC_KEY_BYTES = 1216;
  public static final int FINGERPRINT_BYTES = 32;

  private final AsymmetricCipherKeyPair pair;
  private final byte[] publicKey;
  private final byte[] fingerprint;

  public Identity(Secret seed) {
    BouncyCastle.requireRecent();
    XWingPrivateKeyParameters privateKey = new XWingPrivateKeyParameters(seed.bytes());
    pair = new AsymmetricCipherKeyPair(privateKey.getPublicKeyParameters(), privateKey);
    publicKey = privateKey.getPublicKeyParameters().getEncoded();
    fingerprint = fingerprint(publicKey);
  }

  /** Returns the fingerprint of any public key. */
  public static byte[] fingerprint(byte[] publicKey) {
    return Jdk.sha256(publicKey);
  }

  public byte[] fingerprint() {
    return fingerprint.clone();
  }

  public byte[] publicKey() {
    return publicKey.clone();
  }

  AsymmetricCipherKeyPair pair() {
    return pair;
  }
}
