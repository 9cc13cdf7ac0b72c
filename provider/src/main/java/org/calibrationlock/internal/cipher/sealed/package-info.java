/**
 * Sealed mode: the paper's four stages, with the message in a box whose key HPKE releases. Its
 * security rests on HPKE and AES-GCM; the rotations add none.
 */
@NullMarked
package org.calibrationlock.internal.cipher.sealed;

import org.jspecify.annotations.NullMarked;
