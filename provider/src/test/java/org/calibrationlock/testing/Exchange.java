package org.calibrationlock.testing;

import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;

import java.security.GeneralSecurityException;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;

/** The three passes of one honest exchange from Alice to Bob. */
public final class Exchange {
  public final byte[] message;
  public final byte[] pass1;
  public final byte[] pass2;
  public final byte[] pass3;
  public final StageSpec removeLock;
  public final StageSpec open;

  public Exchange(Mode mode, int level, byte[] message) throws GeneralSecurityException {
    boolean sealed = mode == Mode.SEALED;
    this.message = message;
    pass1 = Fixtures.run(mode, ALICE, StageSpec.lock(level), message);
    pass2 = Fixtures.run(mode, BOB, StageSpec.addLock(), pass1);
    removeLock =
        StageSpec.removeLock(
            ExchangeId.of(pass1),
            sealed ? Peer.withFingerprint(Fingerprint.of(BOB)) : Peer.anyone());
    pass3 = Fixtures.run(mode, ALICE, removeLock, pass2);
    open = StageSpec.open(sealed ? Peer.withFingerprint(Fingerprint.of(ALICE)) : Peer.anyone());
  }
}
