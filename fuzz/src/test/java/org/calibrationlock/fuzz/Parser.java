package org.calibrationlock.fuzz;

import java.util.List;

/** Something of ours that reads bytes from outside. */
interface Parser {
  /** Returns valid inputs. */
  List<byte[]> seeds() throws Exception;

  /** Returns whether the input was taken. It catches the documented exceptions, and no others. */
  boolean accepts(byte[] input) throws Exception;
}
