/** Runs the vector files against a provider, through its public API alone. */
@NullMarked
package org.calibrationlock.conformance.vectors;

import org.jspecify.annotations.NullMarked;
