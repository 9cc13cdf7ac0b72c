package org.calibrationlock.internal.cipher.textbook;

import java.security.InvalidKeyException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.Parity;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.StageTransform;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;

/** Creates the stages of Textbook mode, and chooses the lock that each applies or undoes. */
public final class TextbookMode {
  private static final Map<Mode, Suite> SUITES =
      Map.of(
          Mode.TEXTBOOK_NO_PADDING, Suite.TEXTBOOK_NO_PADDING,
          Mode.TEXTBOOK_CALCRYPT_PADDING, Suite.TEXTBOOK_CALCRYPT_PADDING,
          Mode.TEXTBOOK_SPREAD_PADDING, Suite.TEXTBOOK_SPREAD_PADDING);

  private TextbookMode() {}

  /** Returns the Textbook mode that writes this suite, or else {@link Mode#SEALED}. */
  public static Mode modeOf(Suite suite) {
    return SUITES.keySet().stream()
        .filter(mode -> SUITES.get(mode) == suite)
        .findAny()
        .orElse(Mode.SEALED);
  }

  /** Returns a stage for one message. The caller must not wipe the key while it runs. */
  public static StageTransform stage(
      Mode mode, KeyMaterial key, StageSpec spec, SecureRandom random) {
    Suite suite = Objects.requireNonNull(SUITES.get(mode), "Sealed mode never runs as Textbook");
    if (spec instanceof StageSpec.Lock lock) {
      return new TextbookLockStage(suite, key, lock.level(), random);
    }
    if (spec instanceof StageSpec.AddLock) {
      return TextbookReadStage.answering(suite, 1, header -> lock(key, Parity.ODD, header));
    }
    if (spec instanceof StageSpec.RemoveLock remove) {
      return TextbookReadStage.answering(
          suite,
          2,
          header -> lock(key, Parity.EVEN, requireId(header, remove.exchange())).inverse());
    }
    if (spec instanceof StageSpec.Open) {
      return TextbookReadStage.opening(suite, 3, header -> lock(key, Parity.ODD, header).inverse());
    }
    if (spec instanceof StageSpec.LockOwn lock) {
      return new TextbookLockStage(suite, key, lock.level(), random);
    }
    return TextbookReadStage.opening(suite, 1, header -> lock(key, Parity.EVEN, header).inverse());
  }

  private static Lock lock(KeyMaterial key, Parity side, Header header) throws BadPaddingException {
    try {
      return key.lock(header.level(), side, header.exchange());
    } catch (InvalidKeyException e) {
      throw new BadPaddingException("the pass does not fit the key: " + e.getMessage());
    }
  }

  private static Header requireId(Header header, ExchangeId id) throws BadPaddingException {
    if (!Arrays.equals(header.nonce(), id.toBytes())) {
      throw new BadPaddingException("this pass 2 answers another exchange than the one named");
    }
    return header;
  }
}
