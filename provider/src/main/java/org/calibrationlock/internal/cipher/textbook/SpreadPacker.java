package org.calibrationlock.internal.cipher.textbook;

import static org.calibrationlock.internal.cipher.textbook.SpreadPadding.COUNT_BITS;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import org.calibrationlock.algebra.SignMap;
import org.calibrationlock.internal.cipher.wire.Signs;
import org.calibrationlock.internal.cipher.wire.UnitTransform;

/** Writes a message as blocks of {@link SpreadPadding}. */
final class SpreadPacker extends UnitTransform {
  private final SpreadPadding padding;
  private final SignMap map;
  private final SecureRandom random;
  private final byte[] block;
  private final byte[] noise;

  SpreadPacker(SpreadPadding padding, SignMap map, SecureRandom random) {
    super(padding.dataBits());
    this.padding = padding;
    this.map = map;
    this.random = random;
    block = new byte[padding.level().signBytes()];
    noise = new byte[block.length - padding.dataBits() / 8];
  }

  @Override
  protected void processUnit(byte[] bytes, int offset, ByteBuffer output) {
    writeBlocks(bytes, offset, 8, output);
  }

  @Override
  protected void processRemainder(byte[] bytes, int length, ByteBuffer output) {
    int blocks = (int) padding.packedBlocks(length, true);
    int bits = blocks * padding.dataBits();
    byte[] fill = new byte[(bits + 7) / 8 - length];
    random.nextBytes(fill);
    byte[] tail = ByteBuffer.allocate(length + fill.length).put(bytes, 0, length).put(fill).array();
    Bits.put(tail, bits - COUNT_BITS, COUNT_BITS, bits - COUNT_BITS - 8L * length);
    writeBlocks(tail, 0, blocks, output);
  }

  private void writeBlocks(byte[] bytes, int offset, int blocks, ByteBuffer output) {
    int dataBits = padding.dataBits();
    for (int i = 0; i < blocks; i++) {
      random.nextBytes(noise);
      System.arraycopy(noise, 0, block, block.length - noise.length, noise.length);
      Bits.copy(bytes, 8L * offset + (long) i * dataBits, block, 0, dataBits);
      Signs.write(padding.level(), map, block, 0, output);
    }
  }
}
