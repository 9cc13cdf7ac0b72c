package org.calibrationlock.spec;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.PublicKey;
import org.calibrationlock.internal.cipher.keys.KeyPairEncoding;
import org.calibrationlock.internal.cipher.primitives.XWingKeyPair;
import org.calibrationlock.internal.cipher.primitives.XWingPublicKey;
import org.calibrationlock.internal.common.Secret;
import org.jspecify.annotations.Nullable;

/** Our X-Wing private key. It is not public, which keeps its internal methods out of the API. */
final class PrivateKeyImpl implements PrivateKey, KeyPairEncoding.HasKeyPair {
  private static final long serialVersionUID = 1;
  private static final String DESTROYED = "the key has been destroyed";

  private final transient Secret bytes;
  private final transient PublicKey publicKey;

  /** Null once this is destroyed. The pair cannot be overwritten, and so is only dropped. */
  private transient @Nullable XWingKeyPair pair;

  /** Takes ownership of the 32 bytes. */
  PrivateKeyImpl(Secret bytes) {
    XWingKeyPair derived = new XWingKeyPair(bytes);
    this.bytes = bytes;
    this.pair = derived;
    this.publicKey = new PublicKeyImpl(XWingPublicKey.of(derived));
  }

  PublicKey publicKey() {
    return publicKey;
  }

  @Override
  public synchronized XWingKeyPair keyPair() throws InvalidKeyException {
    if (pair == null) {
      throw new InvalidKeyException(DESTROYED);
    }
    return pair;
  }

  @Override
  public String getAlgorithm() {
    return RotationKey.ALGORITHM;
  }

  @Override
  public String getFormat() {
    return "PKCS#8";
  }

  @Override
  public synchronized byte[] getEncoded() {
    return KeyPairEncoding.encodePrivate(bytes);
  }

  @Override
  public synchronized void destroy() {
    pair = null;
    bytes.close();
  }

  @Override
  public synchronized boolean isDestroyed() {
    return pair == null;
  }

  /** Compares the public keys, so that its timing can show nothing secret. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PrivateKeyImpl that && publicKey.equals(that.publicKey);
  }

  @Override
  public int hashCode() {
    return publicKey.hashCode();
  }

  @Override
  public String toString() {
    return "CalibrationLock private key "
        + (isDestroyed() ? "(destroyed)" : "of " + Fingerprint.ofPublicKey(publicKey));
  }

  private synchronized Object writeReplace() throws InvalidObjectException {
    if (isDestroyed()) {
      throw new InvalidObjectException(DESTROYED);
    }
    return new SerializedKey(true, getEncoded());
  }

  @SuppressWarnings("UnusedVariable") // Serialization fixes the signature.
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a key is read only through its serialized form");
  }
}
