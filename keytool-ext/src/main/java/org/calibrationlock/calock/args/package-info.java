/** The options, and the reading of a command line. */
@NullMarked
package org.calibrationlock.calock.args;

import org.jspecify.annotations.NullMarked;
