package org.calibrationlock.spec;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.security.PublicKey;
import java.util.Arrays;
import org.calibrationlock.internal.cipher.keys.KeyPairEncoding;
import org.calibrationlock.internal.cipher.primitives.XWingPublicKey;
import org.jspecify.annotations.Nullable;

/** Our X-Wing public key. It is not public, which keeps its internal methods out of the API. */
final class PublicKeyImpl implements PublicKey, KeyPairEncoding.HasPublicKey {
  private static final long serialVersionUID = 1;

  private final transient XWingPublicKey key;

  PublicKeyImpl(XWingPublicKey key) {
    this.key = key;
  }

  @Override
  public XWingPublicKey checkedKey() {
    return key;
  }

  @Override
  public String getAlgorithm() {
    return RotationKey.ALGORITHM;
  }

  @Override
  public String getFormat() {
    return "X.509";
  }

  @Override
  public byte[] getEncoded() {
    return KeyPairEncoding.encodePublic(key);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PublicKeyImpl that && Arrays.equals(key.bytes(), that.key.bytes());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(key.fingerprint());
  }

  @Override
  public String toString() {
    return "CalibrationLock public key " + Fingerprint.ofPublicKey(this);
  }

  private Object writeReplace() {
    return new SerializedKey(false, getEncoded());
  }

  @SuppressWarnings("UnusedVariable") // Serialization fixes the signature.
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a key is read only through its serialized form");
  }
}
