/** The four stages, which keep no state, and the commands that explain them. */
@NullMarked
package org.calibrationlock.calock.stages;

import org.jspecify.annotations.NullMarked;
