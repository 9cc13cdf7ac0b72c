package org.calibrationlock.internal.cipher.plan;

import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.function.Function;
import javax.crypto.Cipher;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.keys.ExplicitKey;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.KeySet;
import org.calibrationlock.internal.cipher.keys.OneTimeSeed;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.cipher.sealed.Protocol;
import org.calibrationlock.internal.cipher.sealed.SealedMode;
import org.calibrationlock.internal.cipher.textbook.TextbookMode;
import org.calibrationlock.internal.cipher.wire.Stage;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.common.BouncyCastle;
import org.calibrationlock.internal.common.SpentKeyException;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** A mode, a key and a spec that are known to fit each other. It makes a stage for each message. */
public final class StagePlan {
  private static final int MAX_ASSOCIATED_DATA_BYTES = 8 << 20;

  private final Mode mode;
  private final StageSpec spec;
  private final boolean compact;

  /** Makes a stage from its associated data. */
  private final Function<byte[], Stage> stages;

  /** This plan's copy of its key. A seed or a set of keys is shared, and its owner's to destroy. */
  private @Nullable KeyMaterial copy;

  /**
   * Checks the parts, and keeps a copy of the key until {@link #wipe}.
   *
   * @param given the stage, or null to lock an own message in the mode's default form
   * @param earlier a plan that is about to be wiped. If it has the same key, this takes that over
   *     with all that was derived from it
   */
  public StagePlan(
      Mode mode,
      @Nullable Key key,
      @Nullable StageSpec given,
      SecureRandom random,
      @Nullable StagePlan earlier)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    compact = given == null && mode == Mode.SEALED;
    spec = given != null ? given : new StageSpec.LockOwn(compact ? Level.MIN : Level.DEFAULT);
    if (mode == Mode.SEALED) {
      BouncyCastle.requireRecent();
    } else if (namesPeer(spec)) {
      throw new InvalidAlgorithmParameterException(
          "Textbook mode authenticates no one, so it takes only Peer.anyone()");
    }
    this.mode = mode;

    try {
      stages = mode == Mode.SEALED ? sealed(key, random, earlier) : textbook(key, random);
    } catch (InvalidKeyException e) {
      wipe();
      throw e;
    }
  }

  private Function<byte[], Stage> sealed(
      @Nullable Key key, SecureRandom random, @Nullable StagePlan earlier)
      throws InvalidKeyException {
    requireAes256();
    boolean own = spec instanceof StageSpec.LockOwn || spec instanceof StageSpec.OpenOwn;
    Protocol protocol;
    if (own && key instanceof KeySet.Holder holder) {
      KeySet keys = holder.keySet();
      requireLive(keys.isWiped());
      if (spec instanceof StageSpec.OpenOwn) {
        return data -> SealedMode.openOwn(keys, data);
      }
      protocol = new Protocol(keep(keys.copyOfCurrent(), earlier));
    } else if (!own && key instanceof OneTimeSeed.Holder holder) {
      protocol = new Protocol(usable(holder.oneTimeSeed()));
    } else {
      protocol = new Protocol(keep(KeyMaterial.seeded(key), earlier));
    }
    return compact
        ? data -> SealedMode.lockCompact(protocol, data, random)
        : data -> SealedMode.stage(protocol, spec, data, random);
  }

  private static void requireLive(boolean wiped) throws InvalidKeyException {
    if (wiped) {
      throw new InvalidKeyException("the key has been destroyed");
    }
  }

  private OneTimeSeed usable(OneTimeSeed seed) throws InvalidKeyException {
    requireLive(seed.isWiped());
    if (spec instanceof StageSpec.Lock) {
      try {
        seed.requireUnused();
      } catch (SpentKeyException e) {
        throw new InvalidKeyException(e.getMessage(), e);
      }
    }
    return seed;
  }

  private Function<byte[], Stage> textbook(@Nullable Key key, SecureRandom random)
      throws InvalidKeyException {
    KeyMaterial material = KeyMaterial.of(key);
    copy = material;
    if (material instanceof ExplicitKey explicit) {
      requireFit(explicit, spec);
    }
    Suite suite =
        switch (mode) {
          case TEXTBOOK_NO_PADDING -> Suite.TEXTBOOK_NO_PADDING;
          case TEXTBOOK_CALCRYPT_PADDING -> Suite.TEXTBOOK_CALCRYPT_PADDING;
          case TEXTBOOK_SPREAD_PADDING -> Suite.TEXTBOOK_SPREAD_PADDING;
          case SEALED -> throw new AssertionError("Sealed mode never runs as Textbook");
        };
    return data -> TextbookMode.stage(suite, material, spec, random);
  }

  private SeededKey keep(SeededKey key, @Nullable StagePlan earlier) {
    if (earlier != null && earlier.copy instanceof SeededKey same && same.isEqualTo(key)) {
      key.wipe();
      earlier.copy = null;
      copy = same;
      return same;
    }
    copy = key;
    return key;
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
    return stages.apply(associatedData);
  }

  /** Overwrites this plan's copy of the key, which then refuses to begin a stage. */
  public void wipe() {
    if (copy != null) {
      copy.wipe();
    }
  }
}
