package org.calibrationlock.internal.armor;

import org.calibrationlock.internal.armor.mail.ByteSource;

/** The bytes of one pass that has been found in a file. */
sealed interface FoundPass extends ByteSource permits ArmoredPass, BinaryPass {
  /** Returns how many bytes can be read without blocking. */
  int available();
}
