package org.calibrationlock.internal.cipher.sealed;

import java.nio.ByteBuffer;
import java.util.List;
import javax.crypto.BadPaddingException;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.PassReader;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.cipher.wire.Transform;

/**
 * Stages 2 and 3: replaces the latch with the next one, and copies the box without reading it. The
 * box may therefore be absent.
 */
final class SealedAnswerStage extends PassReader {
  /** The step of the {@link Protocol} that checks a latch and returns the next. */
  interface AnswerStep {
    byte[] nextLatch(Latch latch) throws BadPaddingException;
  }

  private final int nextPass;
  private final AnswerStep step;

  SealedAnswerStage(Suite suite, int pass, AnswerStep step) {
    super(List.of(suite), pass);
    this.nextPass = pass + 1;
    this.step = step;
  }

  @Override
  protected Transform begin(Header header, byte[] latch, ByteBuffer output)
      throws BadPaddingException {
    output.put(step.nextLatch(Latch.parse(header, latch)));
    return (box, copy) -> copy.put(box);
  }

  @Override
  protected long totalOutput(LatchLayout layout, long bodyBytes, boolean last) {
    return layout.length(nextPass) + bodyBytes;
  }
}
