/**
 * The key types, and the values that tell a cipher which stage to run and with whom. All are safe
 * to share between threads.
 */
@NullMarked
package org.calibrationlock.spec;

import org.jspecify.annotations.NullMarked;
