package org.calibrationlock.spec;

import java.security.InvalidKeyException;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.OneTimeSeed;

/** The only {@link OneTimeKey}. It is not public, to keep its internal methods out of the API. */
final class OneTimeKeyImpl extends UnstorableKey implements OneTimeKey, OneTimeSeed.HasSeed {
  private static final long serialVersionUID = 1;

  private final transient OneTimeSeed seed;

  OneTimeKeyImpl(OneTimeSeed seed) {
    this.seed = seed;
  }

  @Override
  public OneTimeSeed oneTimeSeed() {
    return seed;
  }

  @Override
  public KeyMaterial copyMaterial() throws InvalidKeyException {
    throw new InvalidKeyException(
        "a OneTimeKey serves only the four stages of one Sealed exchange, and cannot be stored: this needs a long-term key");
  }

  @Override
  public byte[] seed() {
    return seed.seed();
  }

  @Override
  public void destroy() {
    seed.close();
  }

  @Override
  public boolean isDestroyed() {
    return seed.isWiped();
  }

  @Override
  public String toString() {
    return isDestroyed() ? "OneTimeKey[destroyed]" : "OneTimeKey";
  }
}
