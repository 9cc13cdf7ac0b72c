/** What calock says and asks: reports, failures, prompts and progress. */
@NullMarked
package org.calibrationlock.calock.terminal;

import org.jspecify.annotations.NullMarked;
