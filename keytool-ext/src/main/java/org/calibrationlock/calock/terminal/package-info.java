/** What calock says and asks: reports, failures, prompts and the standard streams. */
@NullMarked
package org.calibrationlock.calock.terminal;

import org.jspecify.annotations.NullMarked;
