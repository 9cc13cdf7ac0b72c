/** Short programs that show the API. Each stands alone, and runs from its source file. */
@NullMarked
package org.calibrationlock.examples;

import org.jspecify.annotations.NullMarked;
