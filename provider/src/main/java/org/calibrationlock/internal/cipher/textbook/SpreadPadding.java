package org.calibrationlock.internal.cipher.textbook;

import java.security.SecureRandom;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Primary;
import org.calibrationlock.algebra.SignMap;
import org.calibrationlock.internal.cipher.wire.Transform;

/**
 * Any bytes, as {@code message || fill || count}, on the c terms of each block that are not all
 * even. The all-even terms, which one pass shows in the clear, carry random signs.
 *
 * <p>A block is built with its c carrying bits first. Moving them to their terms is a reordering,
 * which joins the lock's own map and so costs nothing for each block.
 */
record SpreadPadding(Level level) implements Padding {
  static final int COUNT_BITS = 32;
  private static final Map<Level, Layout> LAYOUTS = new ConcurrentHashMap<>();

  /** The reordering from a block with its carrying bits first to the terms, and back. */
  private record Layout(SignMap spread, SignMap gather) {}

  private Layout layout() {
    return LAYOUTS.computeIfAbsent(level, unused -> newLayout());
  }

  private Layout newLayout() {
    Primary first = Primary.first(level);
    int[] bitOfTerm = new int[level.terms()];
    int[] termOfBit = new int[level.terms()];
    int nextCarrying = 0;
    int nextRandom = carryingBits();
    for (int term = 0; term < bitOfTerm.length; term++) {
      boolean allEven = (first.a(term) | first.b(term)) % 2 == 0;
      bitOfTerm[term] = allEven ? nextRandom++ : nextCarrying++;
      termOfBit[bitOfTerm[term]] = term;
    }
    return new Layout(SignMap.reordering(bitOfTerm), SignMap.reordering(termOfBit));
  }

  /** Returns c. Eight blocks carry c bytes, which is the unit that both directions work in. */
  int carryingBits() {
    return (1 << (level.number() - 2)) * ((1 << (level.number() - 1)) - 1);
  }

  /** Returns how many of the last bits read may yet turn out to be fill and count. */
  int maxTrailerBits() {
    return carryingBits() - 1 + COUNT_BITS;
  }

  @Override
  public Transform packer(SignMap lock, SecureRandom random) {
    return new SpreadPacker(this, layout().spread().andThen(lock), random);
  }

  @Override
  public Transform unpacker(SignMap unlock) {
    return new SpreadUnpacker(this, unlock.andThen(layout().gather()));
  }

  @Override
  public long packedBlocks(long messageBytes, boolean last) {
    return last
        ? (8 * messageBytes + maxTrailerBits()) / carryingBits()
        : messageBytes / carryingBits() * 8;
  }

  @Override
  public long unpackedBytes(long blocks, boolean last) {
    long bits = blocks * carryingBits();
    return last
        ? Math.max(0, bits - COUNT_BITS) / 8
        : Math.max(0, bits - maxTrailerBits()) / (8L * carryingBits()) * carryingBits();
  }
}
