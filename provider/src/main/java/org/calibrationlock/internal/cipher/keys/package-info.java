/**
 * The secret contents of each kind of key, and what is derived from them. The exported key types in
 * {@code spec} are thin wrappers around these classes.
 */
@NullMarked
package org.calibrationlock.internal.cipher.keys;

import org.jspecify.annotations.NullMarked;
