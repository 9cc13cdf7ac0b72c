package org.calibrationlock.spec;

import java.security.InvalidKeyException;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.KeySet;

/** The one {@link Keyring}. It is hidden, so that its material is no part of the API. */
final class RingOfKeys extends UnstorableKey implements Keyring, KeySet.Holder {
  private static final long serialVersionUID = 1;

  private final transient KeySet keys;

  RingOfKeys(KeySet keys) {
    this.keys = keys;
  }

  @Override
  public KeySet keySet() {
    return keys;
  }

  @Override
  public KeyMaterial copyMaterial() throws InvalidKeyException {
    throw new InvalidKeyException(
        "a Keyring serves only Sealed own messages and wrapping, and cannot be stored: this needs a single key");
  }

  @Override
  public void destroy() {
    keys.wipe();
  }

  @Override
  public boolean isDestroyed() {
    return keys.isWiped();
  }

  @Override
  public String toString() {
    return "Keyring[" + (isDestroyed() ? "destroyed" : "size " + keys.size()) + "]";
  }
}
