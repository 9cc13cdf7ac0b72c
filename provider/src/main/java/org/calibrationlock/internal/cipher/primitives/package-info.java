/**
 * The format's uses of standard primitives: HKDF, HPKE with X-Wing, and chunked AES-GCM. HMAC and
 * HPKE come from BouncyCastle. AES-GCM and SHA-2 come from the JDK, which has CPU instructions for
 * them.
 */
@NullMarked
package org.calibrationlock.internal.cipher.primitives;

import org.jspecify.annotations.NullMarked;
