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
import org.calibrationlock.internal.cipher.keys.KeyringMaterial;
import org.calibrationlock.internal.cipher.keys.OneTimeSeed;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.cipher.sealed.Protocol;
import org.calibrationlock.internal.cipher.sealed.SealedMode;
import org.calibrationlock.internal.cipher.textbook.TextbookMode;
import org.calibrationlock.internal.cipher.wire.StageTransform;
import org.calibrationlock.internal.common.BouncyCastle;
import org.calibrationlock.internal.common.SpentKeyException;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/**
 * The plan of a secret key. It checks that a mode, the key and a spec fit each other. The kind of
 * secret key chooses the suite, which is never suite 8.
 */
public final class StagePlan implements Plan {
  private final Mode mode;
  private final StageSpec spec;
  private final boolean compact;
  private final SecureRandom random;

  /** Creates a stage, given the message's associated data. */
  private final Function<byte[], StageTransform> stageFactory;

  /** This plan's copy of the key. Null if it shares a one-time key or a keyring with the caller. */
  private @Nullable KeyMaterial keyCopy;

  /**
   * Checks the arguments, and keeps a copy of the key until {@link #wipe}.
   *
   * @param givenSpec the stage, or null to lock an own message in the mode's default form
   * @param previous a plan that is about to be wiped. If it has the same key, this plan takes its
   *     copy, and need not derive the key pair again
   */
  public StagePlan(
      Mode mode,
      @Nullable Key key,
      @Nullable StageSpec givenSpec,
      SecureRandom random,
      @Nullable StagePlan previous)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    this.mode = mode;
    this.random = random;
    compact = givenSpec == null && mode == Mode.SEALED;
    spec =
        givenSpec != null ? givenSpec : new StageSpec.LockOwn(compact ? Level.MIN : Level.DEFAULT);
    try {
      stageFactory = mode == Mode.SEALED ? sealed(key, previous) : textbook(key);
    } catch (InvalidKeyException e) {
      wipe();
      throw e;
    }
  }

  private StagePlan(StagePlan original, SeededKey keyCopy) {
    this.mode = original.mode;
    this.spec = original.spec;
    this.compact = original.compact;
    this.random = original.random;
    this.keyCopy = keyCopy;
    this.stageFactory = stagesOf(new Protocol(keyCopy));
  }

  private Function<byte[], StageTransform> sealed(@Nullable Key key, @Nullable StagePlan previous)
      throws InvalidKeyException {
    requireSealedModeRuns();
    boolean own = spec instanceof StageSpec.LockOwn || spec instanceof StageSpec.OpenOwn;
    Protocol protocol;
    if (own && key instanceof KeyringMaterial.HasKeyring holder) {
      KeyringMaterial ring = holder.keyring();
      refuseIfWiped(ring.isWiped());
      if (spec instanceof StageSpec.OpenOwn) {
        return data -> SealedMode.openOwn(ring, data);
      }
      protocol = new Protocol(keepOrReuse(ring.copyOfCurrent(), previous));
    } else if (!own && key instanceof OneTimeSeed.HasSeed holder) {
      protocol = new Protocol(requireUsable(holder.oneTimeSeed()));
    } else {
      // This also refuses a keyring or a one-time key at a stage that it cannot run.
      protocol = new Protocol(keepOrReuse(KeyMaterial.seeded(key), previous));
    }
    return stagesOf(protocol);
  }

  private Function<byte[], StageTransform> stagesOf(Protocol protocol) {
    return compact
        ? data -> SealedMode.lockCompact(protocol, data, random)
        : data -> SealedMode.stage(protocol, spec, data, random);
  }

  private static void refuseIfWiped(boolean wiped) throws InvalidKeyException {
    if (wiped) {
      throw new InvalidKeyException("the key has been destroyed");
    }
  }

  private OneTimeSeed requireUsable(OneTimeSeed seed) throws InvalidKeyException {
    refuseIfWiped(seed.isWiped());
    if (spec instanceof StageSpec.Lock) {
      try {
        seed.guard().requireUnused();
      } catch (SpentKeyException e) {
        throw new InvalidKeyException(e.getMessage(), e);
      }
    }
    return seed;
  }

  /** Keeps {@code key} as this plan's copy, unless the previous plan has an equal one to take. */
  private SeededKey keepOrReuse(SeededKey key, @Nullable StagePlan previous) {
    if (previous != null && previous.keyCopy instanceof SeededKey same && same.isEqualTo(key)) {
      key.wipe();
      previous.keyCopy = null;
      keyCopy = same;
      return same;
    }
    keyCopy = key;
    return key;
  }

  static void requireSealedModeRuns() throws InvalidKeyException {
    BouncyCastle.requireRecent();
    try {
      if (Cipher.getMaxAllowedKeyLength("AES") < 256) {
        throw new InvalidKeyException(
            "Sealed mode needs AES-256, which this JDK's crypto.policy forbids");
      }
    } catch (NoSuchAlgorithmException e) {
      throw new InvalidKeyException("Sealed mode needs AES, which this JDK lacks", e);
    }
  }

  private Function<byte[], StageTransform> textbook(@Nullable Key key)
      throws InvalidKeyException, InvalidAlgorithmParameterException {
    if ((spec instanceof StageSpec.RemoveLock remove && !remove.receiver().equals(Peer.anyone()))
        || (spec instanceof StageSpec.Open open && !open.sender().equals(Peer.anyone()))) {
      throw new InvalidAlgorithmParameterException(
          "Textbook mode authenticates no one, so it takes only Peer.anyone()");
    }
    KeyMaterial material = KeyMaterial.of(key);
    keyCopy = material;
    // If the spec gives the level, a key with too many points for it can be refused now.
    if (material instanceof ExplicitKey explicit) {
      if (spec instanceof StageSpec.Lock lock) {
        explicit.lock(lock.level());
      } else if (spec instanceof StageSpec.LockOwn lock) {
        explicit.lock(lock.level());
      }
    }
    return data -> TextbookMode.stage(mode, material, spec, random);
  }

  @Override
  public StageSpec spec() {
    return spec;
  }

  @Override
  public void requireAssociatedDataUsed() {
    if (mode != Mode.SEALED) {
      throw new UnsupportedOperationException("Textbook mode has no associated data");
    }
    if (spec instanceof StageSpec.AddLock || spec instanceof StageSpec.RemoveLock) {
      throw new UnsupportedOperationException(
          "stages 2 and 3 have no associated data: give it to stages 1 and 4");
    }
  }

  @Override
  public StageTransform newStage(byte[] associatedData) {
    return stageFactory.apply(associatedData);
  }

  /** Without a copy of a key, this plan has no state to lock or to wipe, and can be shared. */
  @Override
  public Plan fork() {
    return keyCopy instanceof SeededKey key ? new StagePlan(this, key.copy()) : this;
  }

  @Override
  public void wipe() {
    if (keyCopy != null) {
      keyCopy.wipe();
    }
  }
}
