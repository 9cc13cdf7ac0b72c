/**
 * Generators of the manual page and the shells' completion scripts. Only the build runs them, and
 * they are left out of the jar.
 */
@NullMarked
package org.calibrationlock.calock.dist;

import org.jspecify.annotations.NullMarked;
