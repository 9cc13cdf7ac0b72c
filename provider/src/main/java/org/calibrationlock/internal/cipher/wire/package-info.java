/** The byte layout of a pass, and the base classes of the transforms that read and write one. */
@NullMarked
package org.calibrationlock.internal.cipher.wire;

import org.jspecify.annotations.NullMarked;
