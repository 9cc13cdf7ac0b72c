/**
 * The manual page and the shells' completions, as text. The build runs these, and leaves them out
 * of the jar.
 */
@NullMarked
package org.calibrationlock.calock.dist;

import org.jspecify.annotations.NullMarked;
