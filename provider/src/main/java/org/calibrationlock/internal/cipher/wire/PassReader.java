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

  /** Holds only the start of the pass at first, and grows once that has given the latch's size. */
  private ByteBuffer latch;

  private @Nullable Start start;
  private @Nullable Transform body;
  private long bytesRead;

  protected PassReader(List<Suite> acceptedSuites, int pass) {
    this.acceptedSuites = acceptedSuites;
    this.pass = pass;
    this.latch = ByteBuffer.allocate(LatchLayout.bytesToRead(acceptedSuites.get(0)));
  }

  /** What the first bytes of a pass say. */
  private record Start(Header header, LatchLayout layout) {}

  private Start parseStart(byte[] bytes) throws BadPaddingException {
    Header header = Header.parse(bytes);
    header.require(acceptedSuites, pass);
    return new Start(header, LatchLayout.read(header, bytes));
  }

  /** Checks the latch, writes the next pass's latch if any, and returns the body's transform. */
  protected abstract Transform begin(Header header, byte[] latch, ByteBuffer output)
      throws GeneralSecurityException;

  /** Returns the size of all output so far, once the latch and {@code bodyBytes} have been read. */
  protected abstract long totalOutput(LatchLayout layout, long bodyBytes, boolean last);

  /** Returns how many more bytes complete the start, or after that the latch. */
  protected final int missingBytes() {
    return latch.remaining();
  }

  @Override
  public final long maxOutput(long inputLength, boolean last) {
    if (start != null) {
      return nextOutput(start.layout(), inputLength, last);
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
    if (start != null || input.remaining() < missingBytes()) {
      return maxOutput(input.remaining(), last);
    }
    ByteBuffer peeked = ByteBuffer.allocate(latch.capacity()).put(Buffers.written(latch));
    Buffers.fill(peeked, input.duplicate());
    try {
      return nextOutput(parseStart(peeked.array()).layout(), input.remaining(), last);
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
    if (start == null && Buffers.fill(latch, input)) {
      start = parseStart(latch.array());
      latch = ByteBuffer.allocate(start.layout().length(pass)).put(latch.flip());
    }
    if (start != null && body == null && Buffers.fill(latch, input)) {
      body = begin(start.header(), latch.array(), output);
    }
    if (body != null) {
      body.update(input, output);
    }
  }

  @Override
  public final void finish(ByteBuffer output) throws GeneralSecurityException {
    if (body == null) {
      // An incomplete start throws here, with a message that says if this is no pass at all.
      parseStart(Buffers.written(latch));
      throw Header.cutShort("start", latch.position(), latch.capacity());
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
