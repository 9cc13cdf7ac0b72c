/** The table of options, and the parser of the command line. */
@NullMarked
package org.calibrationlock.calock.args;

import org.jspecify.annotations.NullMarked;
