package org.calibrationlock.sealed;

import java.security.SecureRandom;
import java.util.List;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.wire.Stage;
import org.calibrationlock.wire.Suite;

/** Joins each step of the {@link Protocol} to the transform that streams it. */
public final class SealedMode {
  private SealedMode() {}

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
    return new Opening(List.of(Suite.SEALED_OWN), 1, protocol::openOwn, associatedData);
  }
}
