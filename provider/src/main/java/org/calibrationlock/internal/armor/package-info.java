/** Writes a pass as text, and finds one in a text or a mail. Start at {@code ArmorReader}. */
@NullMarked
package org.calibrationlock.internal.armor;

import org.jspecify.annotations.NullMarked;
