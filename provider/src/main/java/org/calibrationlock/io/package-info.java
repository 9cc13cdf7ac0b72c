/** Files that appear whole or not at all, and text as people save it. */
@NullMarked
package org.calibrationlock.io;

import org.jspecify.annotations.NullMarked;
