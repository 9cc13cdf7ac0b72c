package org.calibrationlock.internal.armor;

import java.io.IOException;

/** The bytes of one pass that has been found in a file. */
sealed interface Pass permits ArmoredPass, BinaryPass {
  /**
   * Reads at least one byte into a range that is not empty, or returns -1 at the end of the pass.
   */
  int read(byte[] bytes, int offset, int length) throws IOException;

  /** Returns how many bytes can be read without a wait. */
  int available();
}
