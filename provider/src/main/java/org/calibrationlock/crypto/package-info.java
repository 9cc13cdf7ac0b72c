/**
 * Keys, and the format's uses of standard primitives. HKDF and HPKE come from BouncyCastle; AES-GCM
 * and SHA-2 come from the JDK, which has CPU instructions for them.
 */
@NullMarked
package org.calibrationlock.crypto;

import org.jspecify.annotations.NullMarked;
