package org.calibrationlock.sealed;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.AEADBadTagException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.wire.Header;
import org.calibrationlock.wire.PassReader;
import org.calibrationlock.wire.Suite;
import org.calibrationlock.wire.Transform;

/** Stages 2 and 3: answers the latch, and copies what follows unread, so the box may be absent. */
final class Answering extends PassReader {
  /** Makes the next latch. */
  interface Answer {
    byte[] to(Latch latch) throws AEADBadTagException;
  }

  private final int pass;
  private final Answer answer;

  Answering(int pass, Answer answer) {
    super(Suite.SEALED, pass);
    this.pass = pass;
    this.answer = answer;
  }

  @Override
  protected int latchLength(Level level) {
    return Latch.length(level, pass);
  }

  @Override
  protected Transform begin(Header header, byte[] latch, ByteBuffer output)
      throws GeneralSecurityException {
    output.put(answer.to(Latch.parse(header, latch)));
    return new Copy();
  }

  @Override
  protected long totalOutput(Level level, long bodyBytes, boolean last) {
    return Latch.length(level, pass + 1) + bodyBytes;
  }

  private static final class Copy implements Transform {
    @Override
    public void update(ByteBuffer input, ByteBuffer output) {
      output.put(input);
    }

    @Override
    public void finish(ByteBuffer output) {}

    @Override
    public void wipe() {}
  }
}
