/** Files that appear whole or not at all. */
@NullMarked
package org.calibrationlock.io;

import org.jspecify.annotations.NullMarked;
