/**
 * Runs a stage on streams and channels, and encrypts or decrypts large messages on several cores.
 */
@NullMarked
package org.calibrationlock.internal.cipher.stream;

import org.jspecify.annotations.NullMarked;
