package org.calibrationlock.internal.cipher.sealed;

import java.nio.ByteBuffer;
import java.util.List;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.cipher.wire.Transform;

/** Stages 2 and 3: answers the latch, and copies what follows unread, so the box may be absent. */
final class Answering extends LatchReader {
  /** Makes the next latch. */
  interface Answer {
    byte[] to(Latch latch) throws BadPaddingException;
  }

  private final Suite suite;
  private final int nextPass;
  private final Answer answer;

  Answering(Suite suite, int pass, Answer answer) {
    super(List.of(suite), pass);
    this.suite = suite;
    this.nextPass = pass + 1;
    this.answer = answer;
  }

  @Override
  Transform begin(Latch latch, ByteBuffer output) throws BadPaddingException {
    output.put(answer.to(latch));
    return new Copy();
  }

  @Override
  protected long totalOutput(Level level, long bodyBytes, boolean last) {
    return new LatchLayout(suite, level).length(nextPass) + bodyBytes;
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
