/** The break of the paper's scheme: an eavesdropper reads the message from the three passes. */
@NullMarked
package org.calibrationlock.conformance.audit;

import org.jspecify.annotations.NullMarked;
