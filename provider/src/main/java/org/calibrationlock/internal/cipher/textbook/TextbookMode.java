package org.calibrationlock.internal.cipher.textbook;

import java.security.InvalidKeyException;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.Parity;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.Stage;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.cipher.wire.Terms;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.StageSpec;

/** Which lock each stage applies or undoes. */
public final class TextbookMode {
  private TextbookMode() {}

  /** Returns the size of {@code header || terms}. */
  public static int latchLength(Level level) {
    return Header.BYTES + Terms.length(level);
  }

  /** Returns a stage for one message. The key must last as long as it does. */
  public static Stage stage(Suite suite, KeyMaterial key, StageSpec spec, SecureRandom random) {
    if (spec instanceof StageSpec.Lock lock) {
      return new Locking(suite, key, lock.level(), random);
    }
    if (spec instanceof StageSpec.AddLock) {
      return Turning.answering(suite, 1, header -> lock(key, Parity.ODD, header));
    }
    if (spec instanceof StageSpec.RemoveLock remove) {
      return Turning.answering(
          suite,
          2,
          header -> lock(key, Parity.EVEN, requireId(header, remove.exchange())).inverse());
    }
    if (spec instanceof StageSpec.Open) {
      return Turning.opening(suite, 3, header -> lock(key, Parity.ODD, header).inverse());
    }
    if (spec instanceof StageSpec.LockOwn lock) {
      return new Locking(suite, key, lock.level(), random);
    }
    return Turning.opening(suite, 1, header -> lock(key, Parity.EVEN, header).inverse());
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
