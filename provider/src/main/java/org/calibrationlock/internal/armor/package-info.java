/**
 * Writes a pass as text, and finds a pass in a text or a saved mail. Start at {@code ArmorReader}.
 */
@NullMarked
package org.calibrationlock.internal.armor;

import org.jspecify.annotations.NullMarked;
