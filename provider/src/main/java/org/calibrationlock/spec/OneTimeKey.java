package org.calibrationlock.spec;

import java.security.SecureRandom;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.cipher.keys.OneTimeSeed;
import org.calibrationlock.internal.common.Secret;

/**
 * A key for one side of one {@linkplain StageSpec exchange}, which makes it forward-secret: once
 * both sides have destroyed theirs, no one can decrypt the recorded passes, even with both
 * long-term keys. Use it for every exchange, unless you can keep no state between the stages.
 *
 * <pre>{@code
 * OneTimeKey alice = OneTimeKey.generate(alicesKey);
 * Cipher cipher = Cipher.getInstance("CalibrationLock", new CalibrationLockProvider());
 * cipher.init(Cipher.ENCRYPT_MODE, alice, StageSpec.lock());
 * byte[] pass1 = cipher.doFinal(message);
 * // Keep alice for stage 3, and then call alice.destroy().
 * }</pre>
 *
 * <p>It combines a long-term key with a <em>seed</em>, 32 random bytes. The sender destroys hers
 * after stage 3, and the receiver his after stage 4. Both sides must use one: it refuses the passes
 * of a long-term key, and a long-term key refuses its passes.
 *
 * <p><strong>A seed serves once.</strong> The sender's may lock one message and run stage 3 on one
 * pass 2, and the receiver's may run stage 2 on one pass 1. Otherwise a thief of the other side's
 * key can forge the message. Each object enforces this for itself: it keeps to the exchange of its
 * first stage, level included, repeats its answer if given the same pass again, and refuses any
 * other pass. A refused pass does not use it up. If you store the {@link #seed} and call {@link
 * #of}, you must enforce the rule across those objects.
 *
 * <p>{@link Fingerprint#of} gives the long-term key's fingerprint. This key has no encoding, and
 * cannot be serialized or stored. It does not work for one-key encryption, for key wrapping or in
 * Textbook mode.
 */
public sealed interface OneTimeKey extends SecretKey permits OneTimeKeyImpl {
  /**
   * Returns a one-time key made of a new seed and a copy of this long-term key.
   *
   * @throws IllegalArgumentException if the key is destroyed, is a {@link Keyring} or a one-time
   *     key, or is not a {@linkplain RotationKey seeded} CalibrationLock key
   */
  static OneTimeKey generate(SecretKey key) {
    try (Secret seed = new Secret(new byte[OneTimeSeed.BYTES])) {
      new SecureRandom().nextBytes(seed.bytes());
      return of(key, seed.bytes());
    }
  }

  /**
   * Restores a one-time key from its long-term key and its {@link #seed}. <strong>The new object
   * does not know how that seed was used before,</strong> so record each answer before you send it,
   * and never give another. For stage 3, keep the first 44 bytes of pass 1 too, since {@link
   * ExchangeId#of} takes both the id and the level from them.
   *
   * @throws IllegalArgumentException if the seed is not 32 bytes, or {@link #generate} would refuse
   *     the key
   */
  static OneTimeKey of(SecretKey key, byte[] seed) {
    if (seed.length != OneTimeSeed.BYTES) {
      throw new IllegalArgumentException(
          "a seed is " + OneTimeSeed.BYTES + " bytes, and this has " + seed.length);
    }
    return new OneTimeKeyImpl(new OneTimeSeed(UnstorableKey.seeded(key), seed));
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
   * one that has not yet written or read the start of its pass fails.
   */
  @Override
  void destroy();
}
