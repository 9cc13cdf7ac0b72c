/**
 * The files and steps of CalCrypt.py, the paper's program, for exchanges with it. They give no
 * secrecy: anyone who has the three {@code .cry} files can read the message.
 */
@NullMarked
package org.calibrationlock.calcrypt;

import org.jspecify.annotations.NullMarked;
