package org.calibrationlock.internal.cipher.wire;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;

/**
 * A transform that works in units of one size, such as chunks or blocks. Whole units go straight
 * from the caller's array; only a unit that is split between calls is copied.
 */
public abstract class UnitTransform implements Transform {
  private final int unitBytes;
  private ByteBuffer partial = ByteBuffer.allocate(0);

  protected UnitTransform(int unitBytes) {
    this.unitBytes = unitBytes;
  }

  /** Processes one whole unit. */
  protected abstract void processUnit(byte[] bytes, int offset, ByteBuffer output)
      throws GeneralSecurityException;

  /** Processes what follows the last whole unit, which may be nothing. */
  protected abstract void processRemainder(byte[] bytes, int length, ByteBuffer output)
      throws GeneralSecurityException;

  public final int unitBytes() {
    return unitBytes;
  }

  /** Returns a view of the incomplete unit that is buffered. */
  protected final ByteBuffer buffered() {
    return partial.duplicate().flip();
  }

  @Override
  public final void update(ByteBuffer input, ByteBuffer output) throws GeneralSecurityException {
    if (partial.position() > 0 && input.hasRemaining()) {
      reserve(unitBytes);
      if (Buffers.fill(partial, input)) {
        processUnit(partial.clear().array(), 0, output);
      }
    }
    while (input.remaining() >= unitBytes) {
      processUnit(input.array(), Buffers.advance(input, unitBytes), output);
    }
    reserve(input.remaining());
    partial.put(input);
  }

  /** Grows the buffer only as needed, so that a short message does not allocate a whole unit. */
  private void reserve(int sizeBytes) {
    if (sizeBytes > partial.capacity()) {
      ByteBuffer larger = ByteBuffer.allocate(sizeBytes);
      Buffers.drain(partial.flip(), larger);
      partial = larger;
    }
  }

  @Override
  public final void finish(ByteBuffer output) throws GeneralSecurityException {
    int length = partial.position();
    processRemainder(partial.clear().array(), length, output);
  }

  @Override
  public void wipe() {
    Buffers.wipe(partial);
  }
}
