package org.calibrationlock.crypto;

import java.security.MessageDigest;
import javax.crypto.BadPaddingException;

/**
 * A long-term key with the seed of one exchange, which serves once. Every cipher and stream of a
 * one-time key shares this one object, so that they share its count, and a wipe leaves no copy.
 */
public final class OneTimeSeed implements Uses, AutoCloseable {
  public static final int BYTES = 32;

  /** A key that has a seed. */
  public interface Holder {
    OneTimeSeed oneTimeSeed();
  }

  private final SeededKey lasting;
  private final SeededKey oneTime;
  private final Secret seed;
  private int lastStage;
  private byte[] answeredHash = {};
  private byte[] firstAnswer = {};
  private boolean wiped;

  /** Takes over the key, and copies the seed. */
  public OneTimeSeed(SeededKey lasting, byte[] seed) {
    this.lasting = lasting;
    this.seed = new Secret(seed.clone());
    try (Secret derived = lasting.derive("one-time", this.seed.bytes(), SeededKey.BYTES)) {
      oneTime = new SeededKey(derived.bytes());
    }
  }

  /** Returns the format's S or R. */
  public SeededKey lasting() {
    return lasting;
  }

  /** Returns the format's S' or R'. */
  public SeededKey oneTime() {
    return oneTime;
  }

  public byte[] seed() {
    return seed.copy();
  }

  /** Refuses early what {@link #lock} would refuse. */
  public synchronized void requireUnused() {
    if (lastStage != 0) {
      throw new SpentKeyException(
          "this one-time key has served in an exchange: each message needs a new one");
    }
  }

  @Override
  public synchronized void lock() {
    requireUnused();
    lastStage = 1;
  }

  /** The same latch gets the same answer again, so that no second one ever exists. */
  @Override
  public synchronized byte[] answer(int stage, byte[] latch, byte[] answer)
      throws BadPaddingException {
    byte[] hash = Jdk.sha256(latch);
    if (lastStage == 0 || (lastStage == 1 && stage == 3)) {
      lastStage = stage;
      answeredHash = hash;
      firstAnswer = answer.clone();
    } else if (lastStage != stage) {
      throw new BadPaddingException(
          "this one-time key has served the "
              + (stage == 2 ? "sender" : "receiver")
              + ", and each side needs its own");
    } else if (!MessageDigest.isEqual(hash, answeredHash)) {
      throw new BadPaddingException(
          "this one-time key has answered another pass " + (stage - 1) + ", and serves only once");
    }
    return firstAnswer.clone();
  }

  public synchronized boolean isWiped() {
    return wiped;
  }

  /** Wipes the seed and both keys. */
  @Override
  public synchronized void close() {
    wiped = true;
    seed.close();
    oneTime.wipe();
    lasting.wipe();
  }
}
