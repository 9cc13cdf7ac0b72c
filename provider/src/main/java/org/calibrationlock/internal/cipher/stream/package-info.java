/** Drives a stage from streams and channels, and the chunks of a box on several cores. */
@NullMarked
package org.calibrationlock.internal.cipher.stream;

import org.jspecify.annotations.NullMarked;
