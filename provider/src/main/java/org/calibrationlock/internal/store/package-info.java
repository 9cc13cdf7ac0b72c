/** Several reads and changes of a keystore as one step, for calock alone. */
@NullMarked
package org.calibrationlock.internal.store;

import org.jspecify.annotations.NullMarked;
