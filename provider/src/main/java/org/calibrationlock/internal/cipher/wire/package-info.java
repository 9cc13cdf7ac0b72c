/** The fields that all passes share, and the push transforms that read and write them. */
@NullMarked
package org.calibrationlock.internal.cipher.wire;

import org.jspecify.annotations.NullMarked;
