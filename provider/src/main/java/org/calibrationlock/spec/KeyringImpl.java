package org.calibrationlock.spec;

import java.security.InvalidKeyException;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.KeyringMaterial;

/** The only {@link Keyring}. It is not public, which keeps its internal methods out of the API. */
final class KeyringImpl extends UnstorableKey implements Keyring, KeyringMaterial.HasKeyring {
  private static final long serialVersionUID = 1;

  private final transient KeyringMaterial keys;

  KeyringImpl(KeyringMaterial keys) {
    this.keys = keys;
  }

  @Override
  public KeyringMaterial keyring() {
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
