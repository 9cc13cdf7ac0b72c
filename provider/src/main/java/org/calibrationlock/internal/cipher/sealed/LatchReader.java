package org.calibrationlock.internal.cipher.sealed;

import java.nio.ByteBuffer;
import java.util.List;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.PassReader;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.cipher.wire.Transform;

/** A Sealed stage that reads a pass, and begins its work once it has a well-formed latch. */
abstract class LatchReader extends PassReader {
  private final int pass;

  LatchReader(List<Suite> suites, int pass) {
    super(suites, pass);
    this.pass = pass;
  }

  /** Writes any answer to the latch, and returns the transform for the box. */
  abstract Transform begin(Latch latch, ByteBuffer output) throws BadPaddingException;

  @Override
  protected final Transform begin(Header header, byte[] latch, ByteBuffer output)
      throws BadPaddingException {
    return begin(Latch.parse(header, latch), output);
  }

  @Override
  protected final int latchLength(Suite suite, Level level) {
    return new LatchLayout(suite, level).length(pass);
  }
}
