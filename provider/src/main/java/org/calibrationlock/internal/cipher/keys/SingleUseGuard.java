package org.calibrationlock.internal.cipher.keys;

import java.security.MessageDigest;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import org.calibrationlock.internal.cipher.primitives.Sha256;
import org.calibrationlock.internal.common.SpentKeyException;

/**
 * Keeps a one-time key to one side of one exchange, and to one answer. With a second answer, a
 * thief of the other side's key could forge the message.
 *
 * <p>A stage reports here after all its other checks and before it writes anything, so a refused
 * pass does not use the key up. {@code exchange} identifies the exchange: each side must give the
 * same bytes at both of its stages.
 */
public final class SingleUseGuard {
  /** The highest stage run so far, or 0. The sender's stages are odd, and the receiver's even. */
  private int lastStage;

  private byte[] ownExchange = {};
  private byte[] answeredLatchHash = {};
  private byte[] firstAnswer = {};

  /** Throws {@link SpentKeyException} if any stage has run, since stage 1 needs an unused key. */
  public synchronized void requireUnused() {
    if (lastStage != 0) {
      throw new SpentKeyException(
          "this one-time key has served in an exchange: each message needs a new one");
    }
  }

  /** Records stage 1. */
  public synchronized void recordLock(byte[] exchange) {
    requireUnused();
    lastStage = 1;
    ownExchange = exchange;
  }

  /**
   * Records stage 2 or 3, and returns the answer to send. If the same latch comes again, this
   * returns the first answer, because HPKE is random and a new one would be a second answer.
   */
  public synchronized byte[] recordAnswer(int stage, byte[] exchange, byte[] latch, byte[] answer)
      throws BadPaddingException {
    if (hasServedOtherSide(stage)) {
      throw new BadPaddingException(otherSideMessage());
    }
    byte[] hash = Sha256.hash(latch);
    if (lastStage < stage) {
      advance(stage, exchange);
      answeredLatchHash = hash;
      firstAnswer = answer.clone();
    } else if (!MessageDigest.isEqual(hash, answeredLatchHash)) {
      throw new BadPaddingException(
          "this one-time key has answered another pass " + (stage - 1) + ", and serves only once");
    }
    return firstAnswer.clone();
  }

  /** Records stage 4, which may be repeated because it sends nothing. */
  public synchronized void recordOpen(byte[] exchange) throws AEADBadTagException {
    if (hasServedOtherSide(4)) {
      throw new AEADBadTagException(otherSideMessage());
    }
    advance(4, exchange);
  }

  private boolean hasServedOtherSide(int stage) {
    return lastStage != 0 && lastStage % 2 != stage % 2;
  }

  private String otherSideMessage() {
    String side = lastStage % 2 == 1 ? "sender" : "receiver";
    return "this one-time key has served the " + side + ", and each side needs its own";
  }

  private void advance(int stage, byte[] exchange) throws AEADBadTagException {
    if (lastStage != 0 && !MessageDigest.isEqual(exchange, ownExchange)) {
      throw new AEADBadTagException(
          "this one-time key belongs to another exchange: the id, the level or the sender differs");
    }
    lastStage = stage;
    ownExchange = exchange;
  }
}
