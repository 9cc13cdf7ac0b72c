/** The kinds of key, and what the format derives from each. */
@NullMarked
package org.calibrationlock.internal.cipher.keys;

import org.jspecify.annotations.NullMarked;
