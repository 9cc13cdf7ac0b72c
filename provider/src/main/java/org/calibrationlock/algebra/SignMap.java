package org.calibrationlock.algebra;

import java.util.Arrays;
import java.util.BitSet;

/**
 * What a lock does to the signs of one primary: each sign moves to another term, and some flip. It
 * comes from {@link Lock#turn}, and can be applied to any number of blocks.
 */
public final class SignMap {
  /** Indexed by term: {@code newTerm << 1}, with the low bit set if the sign flips. */
  private final int[] targets;

  SignMap(int[] targets) {
    this.targets = targets;
  }

  /**
   * Returns the map that gives term t the sign of term {@code order[t]}, and flips none.
   *
   * @throws IllegalArgumentException if {@code order} does not hold each of its indices once
   */
  public static SignMap reordering(int[] order) {
    BitSet seen = new BitSet(order.length);
    int[] targets = new int[order.length];
    for (int term = 0; term < order.length; term++) {
      int source = order[term];
      if (source < 0 || source >= order.length || seen.get(source)) {
        throw new IllegalArgumentException("the order is no permutation at index " + term);
      }
      seen.set(source);
      targets[source] = term << 1;
    }
    return new SignMap(targets);
  }

  /**
   * Returns a single map that applies this one and then {@code next}.
   *
   * @throws IllegalArgumentException if the two differ in their number of terms
   */
  public SignMap andThen(SignMap next) {
    if (next.targets.length != targets.length) {
      throw new IllegalArgumentException(
          "the maps have " + targets.length + " and " + next.targets.length + " terms");
    }
    int[] composed = new int[targets.length];
    for (int term = 0; term < composed.length; term++) {
      composed[term] = next.targets[targets[term] >>> 1] ^ (targets[term] & 1);
    }
    return new SignMap(composed);
  }

  /**
   * Maps one block of signs, in the layout of {@link Calibration#signs}, to another that does not
   * overlap it. Spare bits are ignored in the input, and 0 in the output.
   *
   * @throws IndexOutOfBoundsException if an array has less than a block after its offset
   */
  public void apply(byte[] input, int inputOffset, byte[] output, int outputOffset) {
    // One byte per sign, packed afterwards: setting single bits would need a read for each write.
    byte[] signs = new byte[(targets.length + 7) & ~7];
    int whole = targets.length & ~7;
    for (int term = 0; term < whole; term += 8) {
      scatter(input[inputOffset + (term >>> 3)], term, 8, signs);
    }
    if (whole < targets.length) {
      scatter(input[inputOffset + (whole >>> 3)], whole, targets.length - whole, signs);
    }
    for (int term = 0; term < signs.length; term += 8) {
      int bits = 0;
      for (int k = 0; k < 8; k++) {
        bits = 2 * bits + (signs[term + k] & 1);
      }
      output[outputOffset + (term >>> 3)] = (byte) bits;
    }
    Arrays.fill(signs, (byte) 0);
  }

  private void scatter(int bits, int firstTerm, int count, byte[] signs) {
    for (int k = 0; k < count; k++) {
      int target = targets[firstTerm + k];
      signs[target >>> 1] = (byte) (target ^ bits >> (7 - k));
    }
  }
}
