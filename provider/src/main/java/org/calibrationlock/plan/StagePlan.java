package org.calibrationlock.plan;

import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import org.calibrationlock.crypto.ExplicitKey;
import org.calibrationlock.crypto.KeyMaterial;
import org.calibrationlock.crypto.SeededKey;
import org.calibrationlock.sealed.SealedMode;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.textbook.TextbookMode;
import org.calibrationlock.wire.Stage;
import org.calibrationlock.wire.Suite;
import org.jspecify.annotations.Nullable;

/** A mode, a key and a spec that are known to fit each other. It makes a stage for each message. */
public final class StagePlan {
  private static final int MAX_ASSOCIATED_DATA_BYTES = 8 << 20;

  private final Mode mode;
  private final KeyMaterial key;
  private final StageSpec spec;
  private final SecureRandom random;

  /** Checks the parts, and keeps a copy of the key until {@link #wipe}. */
  public StagePlan(Mode mode, @Nullable Key key, StageSpec spec, SecureRandom random)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    if (mode != Mode.SEALED && namesPeer(spec)) {
      throw new InvalidAlgorithmParameterException(
          "Textbook mode authenticates no one, so it takes only Peer.anyone()");
    }
    this.mode = mode;
    this.key = KeyMaterial.of(key);
    this.spec = spec;
    this.random = random;
    if (mode == Mode.SEALED) {
      this.key.requireSeeded();
      requireAes256();
    } else if (this.key instanceof ExplicitKey explicit) {
      requireFit(explicit, spec);
    }
  }

  private static boolean namesPeer(StageSpec spec) {
    return (spec instanceof StageSpec.RemoveLock remove && !remove.receiver().equals(Peer.anyone()))
        || (spec instanceof StageSpec.Open open && !open.sender().equals(Peer.anyone()));
  }

  private static void requireAes256() throws InvalidKeyException {
    try {
      if (Cipher.getMaxAllowedKeyLength("AES") < 256) {
        throw new InvalidKeyException(
            "Sealed mode needs AES-256, which this JDK's crypto.policy forbids");
      }
    } catch (NoSuchAlgorithmException e) {
      throw new InvalidKeyException("Sealed mode needs AES, which this JDK lacks", e);
    }
  }

  /** Where the level is known at once, a key that is too large for it is refused at once. */
  private static void requireFit(ExplicitKey key, StageSpec spec) throws InvalidKeyException {
    if (spec instanceof StageSpec.Lock lock) {
      key.lock(lock.level());
    } else if (spec instanceof StageSpec.LockOwn lock) {
      key.lock(lock.level());
    }
  }

  public StageSpec spec() {
    return spec;
  }

  /** Refuses associated data that this stage would ignore. */
  public void requireAssociatedDataUsed() {
    if (mode != Mode.SEALED) {
      throw new UnsupportedOperationException("Textbook mode has no associated data");
    }
    if (spec instanceof StageSpec.AddLock || spec instanceof StageSpec.RemoveLock) {
      throw new UnsupportedOperationException(
          "stages 2 and 3 have no associated data: give it to stages 1 and 4");
    }
  }

  public static void checkAssociatedDataLength(long lengthBytes) {
    if (lengthBytes > MAX_ASSOCIATED_DATA_BYTES) {
      throw new IllegalArgumentException(
          "the associated data is "
              + lengthBytes
              + " bytes, and may be at most "
              + MAX_ASSOCIATED_DATA_BYTES);
    }
  }

  public Stage newStage(byte[] associatedData) {
    return switch (mode) {
      case SEALED -> SealedMode.stage((SeededKey) key, spec, associatedData, random);
      case TEXTBOOK_NO_PADDING -> textbook(Suite.TEXTBOOK_NO_PADDING);
      case TEXTBOOK_CALCRYPT_PADDING -> textbook(Suite.TEXTBOOK_CALCRYPT_PADDING);
      case TEXTBOOK_SPREAD_PADDING -> textbook(Suite.TEXTBOOK_SPREAD_PADDING);
    };
  }

  private Stage textbook(Suite suite) {
    return TextbookMode.stage(suite, key, spec, random);
  }

  /** Overwrites the key. Every stage of this plan refuses to begin afterwards. */
  public void wipe() {
    key.wipe();
  }
}
