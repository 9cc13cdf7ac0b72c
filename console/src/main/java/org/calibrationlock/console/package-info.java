/** Telling a terminal from a file, printing safely on it, and the progress bar. */
@NullMarked
package org.calibrationlock.console;

import org.jspecify.annotations.NullMarked;
