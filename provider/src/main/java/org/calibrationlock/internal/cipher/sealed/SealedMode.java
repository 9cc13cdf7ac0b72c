package org.calibrationlock.internal.cipher.sealed;

import java.security.SecureRandom;
import java.util.List;
import javax.crypto.AEADBadTagException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.keys.KeyringMaterial;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.cipher.wire.StageTransform;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.StageSpec;

/** Creates the stages of Sealed mode: each joins a step of the {@link Protocol} to a transform. */
public final class SealedMode {
  private static final List<Suite> OWN_SUITES = List.of(Suite.SEALED_OWN, Suite.COMPACT);

  private SealedMode() {}

  /** Returns a stage for one message. The caller must not wipe the key while it runs. */
  public static StageTransform stage(
      Protocol protocol, StageSpec spec, byte[] associatedData, SecureRandom random) {
    Suite suite = protocol.suite();
    if (spec instanceof StageSpec.Lock lock) {
      return new SealedLockStage(protocol, suite, lock.level(), associatedData, random);
    }
    if (spec instanceof StageSpec.AddLock) {
      return new SealedAnswerStage(suite, 1, protocol::addLock);
    }
    if (spec instanceof StageSpec.RemoveLock remove) {
      return new SealedAnswerStage(
          suite, 2, latch -> protocol.removeLock(latch, remove.exchange(), remove.receiver()));
    }
    if (spec instanceof StageSpec.Open open) {
      return new SealedOpenStage(
          List.of(suite), 3, latch -> protocol.open(latch, open.sender()), associatedData);
    }
    if (spec instanceof StageSpec.LockOwn lock) {
      return new SealedLockStage(protocol, Suite.SEALED_OWN, lock.level(), associatedData, random);
    }
    return new SealedOpenStage(OWN_SUITES, 1, protocol::openOwn, associatedData);
  }

  /** Returns the stage that encrypts when no spec is given: lock own in the compact suite. */
  public static StageTransform lockCompact(
      Protocol protocol, byte[] associatedData, SecureRandom random) {
    return new SealedLockStage(protocol, Suite.COMPACT, Level.MIN, associatedData, random);
  }

  /** Returns a stage that opens an own message with whichever key of the ring its latch names. */
  public static StageTransform openOwn(KeyringMaterial ring, byte[] associatedData) {
    return new SealedOpenStage(OWN_SUITES, 1, latch -> boxKey(ring, latch), associatedData);
  }

  private static Secret boxKey(KeyringMaterial ring, Latch latch) throws AEADBadTagException {
    Fingerprint owner = latch.sender();
    SeededKey key = ring.copyOf(owner.toBytes());
    if (key == null) {
      throw new AEADBadTagException(
          "the message names the key " + owner + ", which is not in the keyring");
    }
    try {
      return new Protocol(key).openOwn(latch);
    } finally {
      key.wipe();
    }
  }
}
