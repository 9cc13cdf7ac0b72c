package org.calibrationlock.internal.cipher.sealed;

import java.security.SecureRandom;
import java.util.List;
import javax.crypto.AEADBadTagException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.keys.KeySet;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.cipher.wire.Stage;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.StageSpec;

/** Joins each step of the {@link Protocol} to the transform that streams it. */
public final class SealedMode {
  private static final List<Suite> OWN = List.of(Suite.SEALED_OWN, Suite.COMPACT);

  private SealedMode() {}

  /** Returns lock own in suite 6, which is what locks when no spec is given. */
  public static Stage lockCompact(Protocol protocol, byte[] associatedData, SecureRandom random) {
    return new Locking(protocol, Suite.COMPACT, Level.MIN, associatedData, random);
  }

  /** Returns open own with the key that the latch names. */
  public static Stage openOwn(KeySet keys, byte[] associatedData) {
    return new Opening(OWN, 1, latch -> openWithNamedKey(keys, latch), associatedData);
  }

  private static Secret openWithNamedKey(KeySet keys, Latch latch) throws AEADBadTagException {
    Fingerprint owner = latch.sender();
    SeededKey key = keys.copyOf(owner.toBytes());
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

  /** Returns a stage for one message. The key and the data must last as long as it does. */
  public static Stage stage(
      Protocol protocol, StageSpec spec, byte[] associatedData, SecureRandom random) {
    Suite suite = protocol.suite();
    if (spec instanceof StageSpec.Lock lock) {
      return new Locking(protocol, suite, lock.level(), associatedData, random);
    }
    if (spec instanceof StageSpec.AddLock) {
      return new Answering(suite, 1, protocol::addLock);
    }
    if (spec instanceof StageSpec.RemoveLock remove) {
      return new Answering(
          suite, 2, latch -> protocol.removeLock(latch, remove.exchange(), remove.receiver()));
    }
    if (spec instanceof StageSpec.Open open) {
      return new Opening(
          List.of(suite), 3, latch -> protocol.open(latch, open.sender()), associatedData);
    }
    if (spec instanceof StageSpec.LockOwn lock) {
      return new Locking(protocol, Suite.SEALED_OWN, lock.level(), associatedData, random);
    }
    return new Opening(OWN, 1, protocol::openOwn, associatedData);
  }
}
