package org.calibrationlock.spec;

import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.security.InvalidKeyException;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.jspecify.annotations.Nullable;

/**
 * The base of keys that have no encoding and refuse serialization. If a keystore saved their bytes,
 * it would return a plain key, without the keyring or the one-time seed.
 */
abstract class UnstorableKey implements SecretKey, KeyMaterial.HasMaterial {
  private static final long serialVersionUID = 1;

  @Override
  public final String getAlgorithm() {
    return KeyMaterial.ALGORITHM;
  }

  @Override
  public final @Nullable String getFormat() {
    return null;
  }

  @Override
  public final byte @Nullable [] getEncoded() {
    return null;
  }

  /** Returns a seeded key's material, for a factory method that throws no checked exception. */
  static SeededKey seeded(SecretKey key) {
    try {
      return KeyMaterial.seeded(key);
    } catch (InvalidKeyException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  @SuppressWarnings("UnusedVariable") // Serialization fixes the signature.
  private void writeObject(ObjectOutputStream out) throws NotSerializableException {
    throw new NotSerializableException(this + " cannot be serialized or stored");
  }

  @SuppressWarnings("UnusedVariable") // Serialization fixes the signature.
  private void readObject(ObjectInputStream in) throws NotSerializableException {
    throw new NotSerializableException("this kind of key has no serialized form");
  }
}
