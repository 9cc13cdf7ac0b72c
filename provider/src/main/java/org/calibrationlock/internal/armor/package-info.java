/** Writes a pass as text, and finds the one pass in a file as people save it. */
@NullMarked
package org.calibrationlock.internal.armor;

import org.jspecify.annotations.NullMarked;
