/** Turns a mode, a key and a spec into stages, for {@code Cipher} and the streams alike. */
@NullMarked
package org.calibrationlock.internal.cipher.plan;

import org.jspecify.annotations.NullMarked;
