package org.calibrationlock.algebra;

import java.util.Arrays;
import java.util.BitSet;

/**
 * What a lock does to the signs of one primary: each sign moves to another term, and some flip. It
 * is worked out once, and then serves any number of blocks.
 */
public final class SignMap {
  /** For each byte, 16 bytes: each of its bits, followed by the opposite. */
  private static final byte[] SPREAD = spread();

  /** For each term of the result: twice the term that its sign comes from, plus 1 if it flips. */
  private final int[] sources;

  SignMap(int[] sources) {
    this.sources = sources;
  }

  /**
   * Returns the map that gives term t the sign of term {@code order[t]}, and flips none.
   *
   * @throws IllegalArgumentException if {@code order} does not hold each of its indices once
   */
  public static SignMap reordering(int[] order) {
    BitSet seen = new BitSet(order.length);
    int[] sources = new int[order.length];
    for (int term = 0; term < order.length; term++) {
      int source = order[term];
      if (source < 0 || source >= order.length || seen.get(source)) {
        throw new IllegalArgumentException("the order is no permutation at index " + term);
      }
      seen.set(source);
      sources[term] = source << 1;
    }
    return new SignMap(sources);
  }

  /**
   * Returns the one map that does this and then {@code next}.
   *
   * @throws IllegalArgumentException if the two differ in their number of terms
   */
  public SignMap andThen(SignMap next) {
    if (next.sources.length != sources.length) {
      throw new IllegalArgumentException(
          "the maps have " + sources.length + " and " + next.sources.length + " terms");
    }
    int[] composed = new int[sources.length];
    for (int term = 0; term < composed.length; term++) {
      int step = next.sources[term];
      composed[term] = sources[step >>> 1] ^ (step & 1);
    }
    return new SignMap(composed);
  }

  /**
   * Maps one block of signs, in the layout of {@link Calibration#signs}, to another that does not
   * overlap it. Spare bits are ignored in the input, and 0 in the output.
   */
  public void apply(byte[] input, int inputOffset, byte[] output, int outputOffset) {
    // One byte for each sign and one for its opposite, so that a source is a plain index.
    byte[] signs = new byte[16 * ((sources.length + 7) / 8)];
    for (int i = 0; i < signs.length / 16; i++) {
      System.arraycopy(SPREAD, 16 * (input[inputOffset + i] & 0xFF), signs, 16 * i, 16);
    }
    int wholeBytes = sources.length / 8;
    for (int i = 0; i < wholeBytes; i++) {
      output[outputOffset + i] = (byte) gather(signs, 8 * i, 8);
    }
    int left = sources.length % 8;
    if (left > 0) {
      output[outputOffset + wholeBytes] =
          (byte) (gather(signs, 8 * wholeBytes, left) << (8 - left));
    }
    Arrays.fill(signs, (byte) 0);
  }

  private int gather(byte[] signs, int firstTerm, int count) {
    int bits = 0;
    for (int k = 0; k < count; k++) {
      bits = 2 * bits + signs[sources[firstTerm + k]];
    }
    return bits;
  }

  private static byte[] spread() {
    byte[] table = new byte[16 * 256];
    for (int i = 0; i < table.length; i++) {
      table[i] = (byte) ((((i / 16) >>> (7 - i % 16 / 2)) ^ i) & 1);
    }
    return table;
  }
}
