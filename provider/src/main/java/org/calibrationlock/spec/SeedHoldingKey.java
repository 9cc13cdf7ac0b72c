package org.calibrationlock.spec;

import java.security.InvalidKeyException;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.OneTimeSeed;

/** The one {@link OneTimeKey}. It is hidden, so that its material is no part of the API. */
final class SeedHoldingKey extends UnstorableKey implements OneTimeKey, OneTimeSeed.Holder {
  private static final long serialVersionUID = 1;

  private final transient OneTimeSeed seed;

  SeedHoldingKey(OneTimeSeed seed) {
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
