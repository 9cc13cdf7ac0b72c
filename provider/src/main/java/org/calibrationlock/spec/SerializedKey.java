package org.calibrationlock.spec;

import java.io.InvalidObjectException;
import java.io.Serializable;
import java.security.InvalidKeyException;
import org.calibrationlock.internal.common.Secret;
import org.jspecify.annotations.Nullable;

/**
 * The serialized form of a public or a private key. Unlike the JDK's {@code KeyRep}, it can be read
 * with no provider installed. Stored keys name this class, so it must keep its name and package.
 */
final class SerializedKey implements Serializable {
  private static final long serialVersionUID = 1;

  private final boolean isPrivate;
  private final byte @Nullable [] encoded;

  SerializedKey(boolean isPrivate, byte[] encoded) {
    this.isPrivate = isPrivate;
    this.encoded = encoded;
  }

  private Object readResolve() throws InvalidObjectException {
    try (Secret read = new Secret(encoded == null ? new byte[0] : encoded)) {
      return isPrivate ? KeyPairs.decodePrivate(read.bytes()) : KeyPairs.decodePublic(read.bytes());
    } catch (InvalidKeyException e) {
      throw new InvalidObjectException(e.getMessage());
    }
  }
}
