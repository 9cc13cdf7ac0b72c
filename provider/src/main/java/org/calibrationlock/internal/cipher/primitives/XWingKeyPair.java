package org.calibrationlock.internal.cipher.primitives;

import org.bouncycastle.crypto.AsymmetricCipherKeyPair;
import org.bouncycastle.pqc.crypto.xwing.XWingPrivateKeyParameters;
import org.calibrationlock.internal.common.BouncyCastle;
import org.calibrationlock.internal.common.Secret;

/** The X-Wing key pair of a seeded key, and its fingerprint. Immutable, so threads may share it. */
public final class XWingKeyPair {
  public static final int PUBLIC_KEY_BYTES = 1216;
  public static final int FINGERPRINT_BYTES = 32;

  private final AsymmetricCipherKeyPair pair;
  private final byte[] publicKey;
  private final byte[] fingerprint;

  public XWingKeyPair(Secret privateKey) {
    BouncyCastle.requireRecent();
    XWingPrivateKeyParameters parameters = new XWingPrivateKeyParameters(privateKey.bytes());
    pair = new AsymmetricCipherKeyPair(parameters.getPublicKeyParameters(), parameters);
    publicKey = parameters.getPublicKeyParameters().getEncoded();
    fingerprint = fingerprint(publicKey);
  }

  /** Returns the fingerprint of any public key. */
  public static byte[] fingerprint(byte[] publicKey) {
    return Sha256.hash(publicKey);
  }

  public byte[] fingerprint() {
    return fingerprint.clone();
  }

  public byte[] publicKey() {
    return publicKey.clone();
  }

  AsymmetricCipherKeyPair forBouncyCastle() {
    return pair;
  }
}
