/**
 * Reads and writes the files of CalCrypt.py, the paper's program, and runs its four stages. Use it
 * only to exchange files with that program, starting at {@link
 * org.calibrationlock.calcrypt.CalCrypt}. It gives no secrecy: anyone who has the three {@code
 * .cry} files can read the message.
 */
@NullMarked
package org.calibrationlock.calcrypt;

import org.jspecify.annotations.NullMarked;
