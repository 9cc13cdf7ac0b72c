package org.calibrationlock.internal.cipher.keys;

import java.security.MessageDigest;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import org.calibrationlock.internal.cipher.primitives.Jdk;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.internal.common.SpentKeyException;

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

  /** The highest stage run so far, or 0. The sender's stages are odd, and the receiver's even. */
  private int lastStage;

  private byte[] ownExchange = {};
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
  public synchronized void lock(byte[] exchange) {
    requireUnused();
    record(1, exchange);
  }

  /** The same latch gets the same answer again, so that no second one ever exists. */
  @Override
  public synchronized byte[] answer(int stage, byte[] exchange, byte[] latch, byte[] answer)
      throws BadPaddingException {
    if (lastStage != 0 && lastStage % 2 != stage % 2) {
      throw new BadPaddingException(servedOtherSide());
    }
    byte[] hash = Jdk.sha256(latch);
    if (lastStage < stage) {
      requireOwn(exchange);
      record(stage, exchange);
      answeredHash = hash;
      firstAnswer = answer.clone();
    } else if (!MessageDigest.isEqual(hash, answeredHash)) {
      throw new BadPaddingException(
          "this one-time key has answered another pass " + (stage - 1) + ", and serves only once");
    }
    return firstAnswer.clone();
  }

  @Override
  public synchronized void open(byte[] exchange) throws AEADBadTagException {
    if (lastStage % 2 == 1) {
      throw new AEADBadTagException(servedOtherSide());
    }
    requireOwn(exchange);
    record(4, exchange);
  }

  private String servedOtherSide() {
    return "this one-time key has served the "
        + (lastStage % 2 == 1 ? "sender" : "receiver")
        + ", and each side needs its own";
  }

  private void requireOwn(byte[] exchange) throws AEADBadTagException {
    if (lastStage != 0 && !MessageDigest.isEqual(exchange, ownExchange)) {
      throw new AEADBadTagException(
          "this one-time key belongs to another exchange: the id, the level or the sender differs");
    }
  }

  private void record(int stage, byte[] exchange) {
    lastStage = stage;
    ownExchange = exchange.clone();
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
