package org.calibrationlock.internal.cipher.primitives;

import java.security.InvalidKeyException;
import org.bouncycastle.math.ec.rfc7748.X25519;
import org.bouncycastle.pqc.crypto.xwing.XWingPublicKeyParameters;
import org.calibrationlock.internal.common.BouncyCastle;

/** An X-Wing public key that HPKE is known to accept, and its fingerprint. Immutable. */
public final class XWingPublicKey {
  private final byte[] bytes;
  private final byte[] fingerprint;

  private XWingPublicKey(byte[] bytes) {
    this.bytes = bytes;
    this.fingerprint = XWingKeyPair.fingerprint(bytes);
  }

  public static XWingPublicKey of(XWingKeyPair pair) {
    return new XWingPublicKey(pair.publicKey());
  }

  /** Makes the checks of encryption now, so that a bad key is refused where it is given. */
  public static XWingPublicKey check(byte[] bytes) throws InvalidKeyException {
    BouncyCastle.requireRecent();
    try {
      var unused = new XWingPublicKeyParameters(bytes);
    } catch (IllegalArgumentException e) {
      throw new InvalidKeyException("its ML-KEM part has a number out of range", e);
    }
    // X25519 gives zeros for a point of low order and for no other, whatever the private key is.
    byte[] anyPrivateKey = new byte[X25519.SCALAR_SIZE];
    int pointOffset = bytes.length - X25519.POINT_SIZE;
    byte[] result = new byte[X25519.POINT_SIZE];
    if (!X25519.calculateAgreement(anyPrivateKey, 0, bytes, pointOffset, result, 0)) {
      throw new InvalidKeyException("its X25519 point has low order");
    }
    return new XWingPublicKey(bytes.clone());
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  public byte[] fingerprint() {
    return fingerprint.clone();
  }
}
