package org.calibrationlock.internal.cipher.textbook;

import java.nio.ByteBuffer;
import java.security.InvalidKeyException;
import java.security.SecureRandom;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.algebra.Primary;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.Parity;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.PassWriter;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.cipher.wire.Terms;
import org.calibrationlock.internal.cipher.wire.Transform;

/**
 * Stage 1 and lock own: writes the message as signs of the first primary, under the sender's lock.
 */
final class TextbookLockStage extends PassWriter {
  private final Suite suite;
  private final KeyMaterial key;
  private final Level level;
  private final Padding padding;
  private final SecureRandom random;

  TextbookLockStage(Suite suite, KeyMaterial key, Level level, SecureRandom random) {
    this.suite = suite;
    this.key = key;
    this.level = level;
    this.padding = Padding.of(suite, level);
    this.random = random;
  }

  @Override
  protected Transform begin(ByteBuffer output) throws InvalidKeyException {
    Header header = Header.withNewNonce(suite, level, random);
    Lock.Turn turn = key.lock(level, Parity.EVEN, header.exchange()).turn(Primary.first(level));
    header.write(output);
    Terms.write(turn.terms(), output);
    return padding.packer(turn.signs(), random);
  }

  @Override
  protected long totalOutput(long messageBytes, boolean last) {
    return new LatchLayout(suite, level).length(1)
        + padding.packedBlocks(messageBytes, last) * level.signBytes();
  }
}
