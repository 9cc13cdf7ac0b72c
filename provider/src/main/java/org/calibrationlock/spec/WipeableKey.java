package org.calibrationlock.spec;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.security.InvalidKeyException;
import java.security.KeyRep;
import java.security.MessageDigest;
import java.util.List;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.algebra.Rotation;
import org.calibrationlock.internal.cipher.keys.ExplicitKey;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.common.Secret;
import org.jspecify.annotations.Nullable;

/**
 * The only {@link RotationKey}. It is not public, which keeps its internal methods out of the API.
 */
final class WipeableKey implements RotationKey, KeyMaterial.HasMaterial {
  private static final long serialVersionUID = 1;
  private static final String DESTROYED = "the key has been destroyed";

  private final transient KeyMaterial material;
  private transient boolean destroyed;

  WipeableKey(KeyMaterial material) {
    this.material = material;
  }

  @Override
  public String getAlgorithm() {
    return ALGORITHM;
  }

  @Override
  public String getFormat() {
    return "RAW";
  }

  @Override
  public synchronized byte[] getEncoded() {
    return requireMaterial().encoded();
  }

  @Override
  public boolean isExplicit() {
    return material instanceof ExplicitKey;
  }

  @Override
  public synchronized List<Rotation> rotations() {
    if (requireMaterial() instanceof ExplicitKey explicit) {
      return List.copyOf(explicit.rotations());
    }
    throw new IllegalStateException("a seeded key has new rotations in each exchange");
  }

  @Override
  public synchronized KeyMaterial copyMaterial() throws InvalidKeyException {
    if (destroyed) {
      throw new InvalidKeyException(DESTROYED);
    }
    return material.copy();
  }

  private KeyMaterial requireMaterial() {
    if (destroyed) {
      throw new IllegalStateException(DESTROYED);
    }
    return material;
  }

  @Override
  public synchronized void destroy() {
    destroyed = true;
    material.wipe();
  }

  @Override
  public synchronized boolean isDestroyed() {
    return destroyed;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof SecretKey that) || !ALGORITHM.equalsIgnoreCase(that.getAlgorithm())) {
      return false;
    }
    try (Secret mine = new Secret(getEncoded())) {
      byte[] theirs = that.getEncoded();
      boolean equal = MessageDigest.isEqual(mine.bytes(), theirs);
      KeyMaterial.wipeEncoding(that, theirs);
      return equal;
    } catch (IllegalStateException oneIsDestroyed) {
      return false;
    }
  }

  /** A {@code SecretKeySpec} with the same bytes equals this key, so the two must hash alike. */
  @Override
  public synchronized int hashCode() {
    if (destroyed) {
      return 0;
    }
    try (Secret bytes = new Secret(material.encoded())) {
      return new SecretKeySpec(bytes.bytes(), ALGORITHM).hashCode();
    }
  }

  @Override
  public String toString() {
    return "RotationKey["
        + (isDestroyed() ? "destroyed" : isExplicit() ? "explicit" : "seeded")
        + "]";
  }

  private Object writeReplace() throws ObjectStreamException {
    if (isDestroyed()) {
      throw new InvalidObjectException(DESTROYED);
    }
    return JceksDetector.isCalledFromJceks()
        ? new KeyRep(KeyRep.Type.SECRET, ALGORITHM, getFormat(), getEncoded())
        : new Serialized(getEncoded());
  }

  @SuppressWarnings("UnusedVariable") // Serialization fixes the signature.
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a key is read only through its serialized form");
  }

  /**
   * The serialized form, which is checked like any other encoding when it is read. Stored keys name
   * this class, so it and {@code WipeableKey} must keep their names and their package.
   */
  private static final class Serialized implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte @Nullable [] encoded;

    Serialized(byte[] encoded) {
      this.encoded = encoded;
    }

    private Object readResolve() throws ObjectStreamException {
      try (Secret read = new Secret(encoded == null ? new byte[0] : encoded)) {
        return RotationKey.decode(read.bytes());
      } catch (InvalidKeyException e) {
        throw new InvalidObjectException(e.getMessage());
      }
    }
  }
}
