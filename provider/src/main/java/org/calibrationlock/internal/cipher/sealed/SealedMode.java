package org.calibrationlock.internal.cipher.sealed;

import java.security.SecureRandom;
import java.util.List;
import javax.crypto.AEADBadTagException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.keys.KeyringMaterial;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.cipher.primitives.XWingKeyPair;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.StageTransform;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.StageSpec;

/** Creates the stages of Sealed mode: each joins a step of a protocol to a transform. */
public final class SealedMode {
  private static final List<Suite> OWN_SUITES = List.of(Suite.SEALED_OWN, Suite.COMPACT);

  private SealedMode() {}

  /** Returns a stage for one message. The caller must not wipe the key while it runs. */
  public static StageTransform stage(
      Protocol protocol, StageSpec spec, byte[] associatedData, SecureRandom random) {
    Suite suite = protocol.suite();
    if (spec instanceof StageSpec.Lock lock) {
      return lock(protocol, suite, lock.level(), associatedData, random);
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
          List.of(suite),
          3,
          (header, latch) -> protocol.open(Latch.parse(header, latch), open.sender()),
          associatedData);
    }
    if (spec instanceof StageSpec.LockOwn lock) {
      return lock(protocol, Suite.SEALED_OWN, lock.level(), associatedData, random);
    }
    return new SealedOpenStage(
        OWN_SUITES,
        1,
        (header, latch) -> protocol.openOwn(Latch.parse(header, latch)),
        associatedData);
  }

  /** Returns the stage that encrypts when no spec is given: lock own in the compact suite. */
  public static StageTransform lockCompact(
      Protocol protocol, byte[] associatedData, SecureRandom random) {
    return lock(protocol, Suite.COMPACT, Level.MIN, associatedData, random);
  }

  /** Returns a stage that opens an own message with whichever key of the ring its latch names. */
  public static StageTransform openOwn(KeyringMaterial ring, byte[] associatedData) {
    return new SealedOpenStage(
        OWN_SUITES, 1, (header, latch) -> boxKey(ring, Latch.parse(header, latch)), associatedData);
  }

  /** Returns a stage that writes suite 8. */
  public static StageTransform lockToPublicKeys(
      PublicKeyProtocol protocol, byte[] associatedData, SecureRandom random) {
    return new SealedLockStage(protocol, protocol.layout(), associatedData, random);
  }

  /** Returns the only stage that opens suite 8. It opens nothing else. */
  public static StageTransform openFromAnyone(XWingKeyPair keyPair, byte[] associatedData) {
    return new SealedOpenStage(
        List.of(Suite.TO_PUBLIC_KEYS),
        1,
        (header, latch) -> PublicKeyProtocol.open(keyPair, header, latch),
        associatedData);
  }

  private static StageTransform lock(
      Protocol protocol, Suite suite, Level level, byte[] associatedData, SecureRandom random) {
    return new SealedLockStage(
        new KeyedSteps(protocol), new LatchLayout(suite, level), associatedData, random);
  }

  /** A sender who has a key derives both the latch and the box key from it. */
  private record KeyedSteps(Protocol protocol) implements SealedLockStage.LockSteps {
    @Override
    public Secret boxKey(Header header) {
      return protocol.boxKey(header);
    }

    @Override
    public byte[] latch(Header header, Secret boxKey) {
      return protocol.lock(header);
    }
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
