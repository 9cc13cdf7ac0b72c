package org.calibrationlock.internal.cipher.wire;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.List;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.jspecify.annotations.Nullable;

/**
 * A stage that reads a pass. It checks the header, collects the latch, and then streams the body:
 * the box in Sealed mode, the blocks of signs in Textbook mode.
 */
public abstract class PassReader implements Stage {
  private final List<Suite> suites;
  private final int pass;
  private ByteBuffer latch = ByteBuffer.allocate(Header.BYTES);
  private @Nullable Header header;
  private @Nullable Transform body;
  private long passLength;

  protected PassReader(List<Suite> suites, int pass) {
    this.suites = suites;
    this.pass = pass;
  }

  /** Returns the size of what stands before the body, the header included. */
  protected abstract int latchLength(Suite suite, Level level);

  /** Checks the latch, writes any answer to it, and returns the transform for the body. */
  protected abstract Transform begin(Header header, byte[] latch, ByteBuffer output)
      throws GeneralSecurityException;

  /** Returns the size of the whole output after the latch and so much of the body. */
  protected abstract long totalOutput(Level level, long bodyBytes, boolean last);

  /** Returns how many bytes complete the header or else the latch; 0 once the body has begun. */
  protected final int missingBytes() {
    return latch.remaining();
  }

  @Override
  public final long maxOutput(long inputLength, boolean last) {
    if (header != null) {
      return outputAt(header.suite(), header.level(), inputLength, last);
    }
    long most = 0;
    for (int number = Level.MIN.number(); number <= Level.MAX.number(); number++) {
      for (Suite suite : suites) {
        most = Math.max(most, outputAt(suite, new Level(number), inputLength, last));
      }
    }
    return most;
  }

  @Override
  public final long maxOutput(ByteBuffer input, boolean last) {
    if (header != null || input.remaining() < missingBytes()) {
      return maxOutput(input.remaining(), last);
    }
    int number = peek(input, Header.LEVEL_OFFSET);
    if (number >= Level.MIN.number() && number <= Level.MAX.number()) {
      for (Suite suite : suites) {
        if (suite.code() == peek(input, Header.SUITE_OFFSET)) {
          return outputAt(suite, new Level(number), input.remaining(), last);
        }
      }
    }
    return 0;
  }

  /** Returns a byte of the header, whether it has come already or comes with this input. */
  private int peek(ByteBuffer input, int offset) {
    int ahead = offset - latch.position();
    return ahead < 0 ? latch.get(offset) : input.get(input.position() + ahead);
  }

  private long outputAt(Suite suite, Level level, long inputLength, boolean last) {
    long bodyBytes = passLength - latchLength(suite, level);
    if (bodyBytes + inputLength < 0) {
      return 0;
    }
    long written = bodyBytes < 0 ? 0 : totalOutput(level, bodyBytes, false);
    return totalOutput(level, bodyBytes + inputLength, last) - written;
  }

  @Override
  public final void update(ByteBuffer input, ByteBuffer output) throws GeneralSecurityException {
    passLength += input.remaining();
    if (header == null && Buffers.fill(latch, input)) {
      header = Header.parse(latch.array());
      header.require(suites, pass);
      latch = ByteBuffer.allocate(latchLength(header.suite(), header.level())).put(latch.flip());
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
      throw cutShort();
    }
    body.finish(output);
  }

  private BadPaddingException cutShort() throws BadPaddingException {
    // The header's own refusal comes first: it tells a short pass from what is no pass at all.
    Header.parse(Buffers.written(latch));
    return Header.cutShort("latch", latch.position(), latch.capacity());
  }

  @Override
  public final void wipe() {
    if (body != null) {
      body.wipe();
    }
  }
}
