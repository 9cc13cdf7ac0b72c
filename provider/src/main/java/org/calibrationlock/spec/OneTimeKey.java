package org.calibrationlock.spec;

import java.security.SecureRandom;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.cipher.keys.OneTimeSeed;
import org.calibrationlock.internal.common.Secret;

/**
 * A key for one side of one forward-secret exchange. <strong>A seed serves once:</strong> whoever
 * keeps a {@link #seed} and calls {@link #of} must see to it that the sender's locks one message
 * and runs stage 3 on one pass 2, and that the receiver's runs stage 2 on one pass 1. Otherwise a
 * thief of the other side's key can forge the message. One object enforces this for itself: it
 * keeps to the exchange of its first stage, level included, gives the same pass the same answer
 * again, and refuses any other. A pass that it refuses does not use it up.
 *
 * <p>With this key the four Sealed stages run suite 7, with the usual specs. The sender destroys
 * hers after stage 3, and the receiver his after stage 4. From then on the recorded passes open to
 * no one, even with both long-term keys. Both sides must use one: it refuses the passes of a plain
 * key, and a plain key refuses its passes.
 *
 * <p>{@link Fingerprint#of} gives the long-term key's fingerprint. This key has no encoding, cannot
 * be serialized or stored, and serves no own message, no wrapping and no Textbook mode.
 */
public sealed interface OneTimeKey extends SecretKey permits SeedHoldingKey {
  /**
   * Returns a copy of a long-term key with a new seed.
   *
   * @throws IllegalArgumentException if it is no seeded CalibrationLock key
   */
  static OneTimeKey generate(SecretKey key) {
    try (Secret seed = new Secret(new byte[OneTimeSeed.BYTES])) {
      new SecureRandom().nextBytes(seed.bytes());
      return of(key, seed.bytes());
    }
  }

  /**
   * Returns the key whose {@link #seed} was kept. <strong>It does not know what that seed has
   * served before,</strong> so the caller must: a seed serves once. For stage 3, keep the start of
   * pass 1 too, since {@link ExchangeId#of} takes both the id and the level from it.
   *
   * @throws IllegalArgumentException if it is no seeded CalibrationLock key, or the seed is not 32
   *     bytes
   */
  static OneTimeKey of(SecretKey key, byte[] seed) {
    if (seed.length != OneTimeSeed.BYTES) {
      throw new IllegalArgumentException(
          "a seed is " + OneTimeSeed.BYTES + " bytes, and this has " + seed.length);
    }
    return new SeedHoldingKey(new OneTimeSeed(UnstorableKey.seeded(key), seed));
  }

  /**
   * Returns a copy of the 32 bytes that must be kept between stages. Guard them like a key, and
   * erase every copy when this side's part is done.
   *
   * @throws IllegalStateException if this key is destroyed
   */
  byte[] seed();

  /**
   * Erases the seed, and leaves the long-term key as it is. No cipher or stream keeps a copy, so
   * one that has not yet written or read its latch fails.
   */
  @Override
  void destroy();
}
