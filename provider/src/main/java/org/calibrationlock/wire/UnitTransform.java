package org.calibrationlock.wire;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;

/**
 * A transform that works in units of one size, such as chunks or blocks. Whole units go straight
 * from the caller's array; only a unit that is split between calls is copied.
 */
public abstract class UnitTransform implements Transform {
  private final ByteBuffer partial;

  protected UnitTransform(int unitBytes) {
    partial = ByteBuffer.allocate(unitBytes);
  }

  /** Takes one whole unit. */
  protected abstract void unit(byte[] bytes, int offset, ByteBuffer output)
      throws GeneralSecurityException;

  /** Takes what follows the last whole unit, which may be nothing. */
  protected abstract void rest(byte[] bytes, int length, ByteBuffer output)
      throws GeneralSecurityException;

  public final int unitBytes() {
    return partial.capacity();
  }

  @Override
  public final void update(ByteBuffer input, ByteBuffer output) throws GeneralSecurityException {
    if (partial.position() > 0 && Buffers.fill(partial, input)) {
      unit(partial.clear().array(), 0, output);
    }
    while (input.remaining() >= unitBytes()) {
      unit(input.array(), Buffers.advance(input, unitBytes()), output);
    }
    partial.put(input);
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
