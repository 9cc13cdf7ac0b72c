/** The command line of calock-conformance.jar. */
@NullMarked
package org.calibrationlock.conformance;

import org.jspecify.annotations.NullMarked;
