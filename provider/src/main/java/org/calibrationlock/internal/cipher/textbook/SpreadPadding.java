package org.calibrationlock.internal.cipher.textbook;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Primary;
import org.calibrationlock.algebra.SignMap;
import org.calibrationlock.internal.cipher.wire.Signs;
import org.calibrationlock.internal.cipher.wire.Transform;
import org.calibrationlock.internal.cipher.wire.UnitTransform;

/**
 * Carries any bytes, as {@code message || fill || count}, where {@code count} is the number of fill
 * bits. Terms whose points are all even carry only random signs, because one of the passes shows
 * their signs in the clear.
 *
 * <p>A block is built with its data bits first, and then reordered to put each bit on its term.
 * That reordering is composed with the lock's own map, so it adds no work for each block.
 */
record SpreadPadding(Level level) implements Padding {
  private static final int COUNT_BITS = 32;
  private static final Map<Level, Reordering> REORDERINGS = new ConcurrentHashMap<>();

  /** From a block with its data bits first to the order of the terms, and back. */
  private record Reordering(SignMap spread, SignMap gather) {}

  private Reordering reordering() {
    return REORDERINGS.computeIfAbsent(level, unused -> newReordering());
  }

  private Reordering newReordering() {
    Primary first = Primary.first(level);
    int[] bitOfTerm = new int[level.terms()];
    int[] termOfBit = new int[level.terms()];
    int nextData = 0;
    int nextRandom = dataBits();
    for (int term = 0; term < bitOfTerm.length; term++) {
      boolean allEven = (first.a(term) | first.b(term)) % 2 == 0;
      bitOfTerm[term] = allEven ? nextRandom++ : nextData++;
      termOfBit[bitOfTerm[term]] = term;
    }
    return new Reordering(SignMap.reordering(bitOfTerm), SignMap.reordering(termOfBit));
  }

  /**
   * Returns the data bits in a block, the format's c. Eight blocks hold c whole bytes, so the
   * packer and the unpacker work in units of eight blocks.
   */
  private int dataBits() {
    return (1 << (level.number() - 2)) * ((1 << (level.number() - 1)) - 1);
  }

  /** Returns the largest size of {@code fill || count}. */
  private int maxTrailerBits() {
    return dataBits() - 1 + COUNT_BITS;
  }

  @Override
  public Transform packer(SignMap lock, SecureRandom random) {
    return new SpreadPacker(reordering().spread().andThen(lock), random);
  }

  @Override
  public Transform unpacker(SignMap unlock) {
    return new SpreadUnpacker(unlock.andThen(reordering().gather()));
  }

  @Override
  public long packedBlocks(long messageBytes, boolean last) {
    return last
        ? (8 * messageBytes + maxTrailerBits()) / dataBits()
        : messageBytes / dataBits() * 8;
  }

  @Override
  public long unpackedBytes(long blocks, boolean last) {
    long bits = blocks * dataBits();
    return last
        ? Math.max(0, bits - COUNT_BITS) / 8
        : Math.max(0, bits - maxTrailerBits()) / (8L * dataBits()) * dataBits();
  }

  /** Writes a message as blocks. */
  private final class SpreadPacker extends UnitTransform {
    private final SignMap map;
    private final SecureRandom random;
    private final byte[] block = new byte[level.signBytes()];
    private final byte[] noise = new byte[block.length - dataBits() / 8];

    SpreadPacker(SignMap map, SecureRandom random) {
      super(dataBits());
      this.map = map;
      this.random = random;
    }

    @Override
    protected void processUnit(byte[] bytes, int offset, ByteBuffer output) {
      writeBlocks(bytes, offset, 8, output);
    }

    @Override
    protected void processRemainder(byte[] bytes, int length, ByteBuffer output) {
      int blocks = (int) packedBlocks(length, true);
      int bits = blocks * dataBits();
      byte[] fill = new byte[(bits + 7) / 8 - length];
      random.nextBytes(fill);
      byte[] tail =
          ByteBuffer.allocate(length + fill.length).put(bytes, 0, length).put(fill).array();
      Bits.put(tail, bits - COUNT_BITS, COUNT_BITS, bits - COUNT_BITS - 8L * length);
      writeBlocks(tail, 0, blocks, output);
    }

    private void writeBlocks(byte[] bytes, int offset, int blocks, ByteBuffer output) {
      int dataBits = dataBits();
      for (int i = 0; i < blocks; i++) {
        random.nextBytes(noise);
        System.arraycopy(noise, 0, block, block.length - noise.length, noise.length);
        Bits.copy(bytes, 8L * offset + (long) i * dataBits, block, 0, dataBits);
        Signs.write(level, map, block, 0, output);
      }
    }
  }

  /**
   * Reads a message from blocks, and holds back the last bits read, since they may turn out to be
   * the fill and the count.
   */
  private final class SpreadUnpacker extends SignBlockReader {
    private final SignMap map;
    private final byte[] block = new byte[level.signBytes()];
    private final byte[] held = new byte[(9 * dataBits() + maxTrailerBits() + 7) / 8];
    private int heldBits;

    SpreadUnpacker(SignMap map) {
      super(SpreadPadding.this);
      this.map = map;
    }

    @Override
    void processBlock(byte[] signs, int offset, ByteBuffer output) {
      int dataBits = dataBits();
      map.apply(signs, offset, block, 0);
      Bits.copy(block, 0, held, heldBits, dataBits);
      heldBits += dataBits;
      if (heldBits >= 8 * dataBits + maxTrailerBits()) {
        output.put(held, 0, dataBits);
        System.arraycopy(held, dataBits, held, 0, held.length - dataBits);
        heldBits -= 8 * dataBits;
      }
    }

    @Override
    void afterLastBlock(ByteBuffer output) throws BadPaddingException {
      if (heldBits < COUNT_BITS) {
        throw malformed("the blocks are too few to hold its count");
      }
      long fillBits = Bits.get(held, heldBits - COUNT_BITS, COUNT_BITS);
      if (fillBits >= dataBits()) {
        throw malformed("its count is a whole block or more");
      }
      long messageBits = heldBits - COUNT_BITS - fillBits;
      if (messageBits < 0) {
        throw malformed("its count is longer than the data");
      }
      if (messageBits % 8 != 0) {
        throw malformed("it leaves a message that is not whole bytes");
      }
      output.put(held, 0, (int) (messageBits / 8));
    }

    private static BadPaddingException malformed(String why) {
      return new BadPaddingException("the SpreadPadding is malformed: " + why);
    }
  }
}
