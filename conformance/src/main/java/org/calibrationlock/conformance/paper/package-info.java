/** The job of the paper's test program: its tables, its census of primaries, and its P codes. */
@NullMarked
package org.calibrationlock.conformance.paper;

import org.jspecify.annotations.NullMarked;
