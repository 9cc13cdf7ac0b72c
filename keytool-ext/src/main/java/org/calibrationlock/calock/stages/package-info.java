/** The four stage commands, which store nothing between steps, with -printpass and -demo. */
@NullMarked
package org.calibrationlock.calock.stages;

import org.jspecify.annotations.NullMarked;
