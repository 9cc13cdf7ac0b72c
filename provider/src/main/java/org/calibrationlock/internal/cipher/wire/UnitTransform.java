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

  /** Takes one whole unit. */
  protected abstract void unit(byte[] bytes, int offset, ByteBuffer output)
      throws GeneralSecurityException;

  /** Takes what follows the last whole unit, which may be nothing. */
  protected abstract void rest(byte[] bytes, int length, ByteBuffer output)
      throws GeneralSecurityException;

  public final int unitBytes() {
    return unitBytes;
  }

  /** Returns a view of the bytes that wait for the rest of their unit. */
  protected final ByteBuffer held() {
    return partial.duplicate().flip();
  }

  @Override
  public final void update(ByteBuffer input, ByteBuffer output) throws GeneralSecurityException {
    if (partial.position() > 0 && input.hasRemaining()) {
      reserve(unitBytes);
      if (Buffers.fill(partial, input)) {
        unit(partial.clear().array(), 0, output);
      }
    }
    while (input.remaining() >= unitBytes) {
      unit(input.array(), Buffers.advance(input, unitBytes), output);
    }
    reserve(input.remaining());
    partial.put(input);
  }

  /** A short message that comes in one call never needs room for a whole unit. */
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
    rest(partial.clear().array(), length, output);
  }

  @Override
  public void wipe() {
    Buffers.wipe(partial);
  }
}
