/** The commands that work with the paper's program and its files. */
@NullMarked
package org.calibrationlock.calock.paper;

import org.jspecify.annotations.NullMarked;
