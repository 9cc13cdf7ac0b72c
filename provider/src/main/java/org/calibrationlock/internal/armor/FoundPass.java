package org.calibrationlock.internal.armor;

import java.io.IOException;

/** The bytes of one pass that has been found in a file. */
sealed interface FoundPass permits ArmoredPass, BinaryPass {
  /**
   * Reads at least one byte, or returns -1 at the end of the pass. {@code length} must not be 0.
   */
  int read(byte[] bytes, int offset, int length) throws IOException;

  /** Returns how many bytes can be read without blocking. */
  int available();
}
