/**
 * HKDF, HPKE, AES-GCM and SHA-2 as the format uses them. The algorithms themselves come from
 * BouncyCastle and the JDK.
 */
@NullMarked
package org.calibrationlock.internal.cipher.primitives;

import org.jspecify.annotations.NullMarked;
