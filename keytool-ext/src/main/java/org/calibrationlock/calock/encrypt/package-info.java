/** Encrypting a file in one step, for yourself or to public keys, and decrypting it. */
@NullMarked
package org.calibrationlock.calock.encrypt;

import org.jspecify.annotations.NullMarked;
