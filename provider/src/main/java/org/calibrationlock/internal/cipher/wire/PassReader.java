package org.calibrationlock.internal.cipher.wire;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.List;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.jspecify.annotations.Nullable;

/**
 * The base of every stage whose input is a pass. It checks the header, collects the rest of the
 * {@linkplain LatchLayout latch}, and then streams the body through a transform from the subclass.
 */
public abstract class PassReader implements StageTransform {
  private final List<Suite> acceptedSuites;
  private final int pass;

  /** Has the size of a header at first, and grows once the header has given the latch's size. */
  private ByteBuffer latch = ByteBuffer.allocate(Header.BYTES);

  private @Nullable Header header;
  private @Nullable Transform body;
  private long bytesRead;

  protected PassReader(List<Suite> acceptedSuites, int pass) {
    this.acceptedSuites = acceptedSuites;
    this.pass = pass;
  }

  /** Checks the latch, writes the next pass's latch if any, and returns the body's transform. */
  protected abstract Transform begin(Header header, byte[] latch, ByteBuffer output)
      throws GeneralSecurityException;

  /** Returns the size of all output so far, once the latch and {@code bodyBytes} have been read. */
  protected abstract long totalOutput(LatchLayout layout, long bodyBytes, boolean last);

  /** Returns how many more bytes complete the header, or after that the latch. */
  protected final int missingBytes() {
    return latch.remaining();
  }

  @Override
  public final long maxOutput(long inputLength, boolean last) {
    if (header != null) {
      return nextOutput(LatchLayout.of(header), inputLength, last);
    }
    // Without a header, assume the worst level and suite.
    long most = 0;
    for (int level = Level.MIN.number(); level <= Level.MAX.number(); level++) {
      for (Suite suite : acceptedSuites) {
        LatchLayout layout = new LatchLayout(suite, new Level(level));
        most = Math.max(most, nextOutput(layout, inputLength, last));
      }
    }
    return most;
  }

  @Override
  public final long maxOutput(ByteBuffer input, boolean last) {
    if (header != null || input.remaining() < missingBytes()) {
      return maxOutput(input.remaining(), last);
    }
    ByteBuffer start = ByteBuffer.allocate(Header.BYTES).put(Buffers.written(latch));
    Buffers.fill(start, input.duplicate());
    try {
      Header peeked = Header.parse(start.array());
      peeked.require(acceptedSuites, pass);
      return nextOutput(LatchLayout.of(peeked), input.remaining(), last);
    } catch (BadPaddingException updateWillThrowIt) {
      return 0;
    }
  }

  /** Returns the output for {@code inputLength} more bytes, if the pass has this layout. */
  private long nextOutput(LatchLayout layout, long inputLength, boolean last) {
    long bodyBytes = bytesRead - layout.length(pass); // Negative while the latch is incomplete.
    if (bodyBytes + inputLength < 0) {
      return 0;
    }
    long written = bodyBytes < 0 ? 0 : totalOutput(layout, bodyBytes, false);
    return totalOutput(layout, bodyBytes + inputLength, last) - written;
  }

  @Override
  public final void update(ByteBuffer input, ByteBuffer output) throws GeneralSecurityException {
    bytesRead += input.remaining();
    if (header == null && Buffers.fill(latch, input)) {
      header = Header.parse(latch.array());
      header.require(acceptedSuites, pass);
      latch = ByteBuffer.allocate(header.latchLength()).put(latch.flip());
    }
    if (header != null && body == null && Buffers.fill(latch, input)) {
      body = begin(header, latch.array(), output);
    }
    if (body != null) {
      body.update(input, output);
    }
  }

  @Override
  public final void finish(ByteBuffer output) throws GeneralSecurityException {
    if (body == null) {
      // An incomplete header throws here, with a message that says if this is no pass at all.
      Header.parse(Buffers.written(latch));
      throw Header.cutShort("latch", latch.position(), latch.capacity());
    }
    body.finish(output);
  }

  @Override
  public final void wipe() {
    if (body != null) {
      body.wipe();
    }
  }
}
