package org.calibrationlock.internal.cipher.keys;

import org.calibrationlock.internal.common.Secret;

/**
 * The contents of a one-time key: a long-term key, a random seed for one exchange, and the key that
 * is derived from both. All ciphers and streams of that key share this object and make no copy. So
 * they share its {@link SingleUseGuard}, and closing it erases the seed for all of them.
 */
public final class OneTimeSeed implements AutoCloseable {
  public static final int BYTES = 32;

  /** Implemented by the exported {@code OneTimeKey}, to give the cipher access to its seed. */
  public interface HasSeed {
    OneTimeSeed oneTimeSeed();
  }

  private final SeededKey longTermKey;
  private final SeededKey oneTimeKey;
  private final Secret seed;
  private final SingleUseGuard guard = new SingleUseGuard();
  private volatile boolean wiped;

  /** Takes ownership of the key, and copies the seed. */
  public OneTimeSeed(SeededKey longTermKey, byte[] seed) {
    this.longTermKey = longTermKey;
    this.seed = new Secret(seed.clone());
    try (Secret derived = longTermKey.derive("one-time", this.seed.bytes(), SeededKey.BYTES)) {
      oneTimeKey = new SeededKey(derived.bytes());
    }
  }

  /** Returns the format's S or R. */
  public SeededKey longTermKey() {
    return longTermKey;
  }

  /** Returns the format's S' or R'. */
  public SeededKey oneTimeKey() {
    return oneTimeKey;
  }

  public byte[] seed() {
    return seed.copy();
  }

  public SingleUseGuard guard() {
    return guard;
  }

  public boolean isWiped() {
    return wiped;
  }

  /** Wipes the seed and both keys. */
  @Override
  public void close() {
    wiped = true;
    seed.close();
    oneTimeKey.wipe();
    longTermKey.wipe();
  }
}
