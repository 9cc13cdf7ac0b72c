package org.calibrationlock.internal.cipher.textbook;

import java.security.SecureRandom;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Primary;
import org.calibrationlock.algebra.SignMap;
import org.calibrationlock.internal.cipher.wire.Transform;

/**
 * Carries any bytes, as {@code message || fill || count}, where {@code count} is the number of fill
 * bits. Terms whose points are all even carry only random signs, because one of the passes shows
 * their signs in the clear.
 *
 * <p>A block is built with its data bits first, and then reordered to put each bit on its term.
 * That reordering is composed with the lock's own map, so it adds no work for each block.
 */
record SpreadPadding(Level level) implements Padding {
  static final int COUNT_BITS = 32;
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
  int dataBits() {
    return (1 << (level.number() - 2)) * ((1 << (level.number() - 1)) - 1);
  }

  /** Returns the largest size of {@code fill || count}. */
  int maxTrailerBits() {
    return dataBits() - 1 + COUNT_BITS;
  }

  @Override
  public Transform packer(SignMap lock, SecureRandom random) {
    return new SpreadPacker(this, reordering().spread().andThen(lock), random);
  }

  @Override
  public Transform unpacker(SignMap unlock) {
    return new SpreadUnpacker(this, unlock.andThen(reordering().gather()));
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
}
