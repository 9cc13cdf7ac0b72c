/** Files that appear whole or not at all, text as people save it, and armor. */
@NullMarked
package org.calibrationlock.io;

import org.jspecify.annotations.NullMarked;
