/**
 * Stores keys and trusted peers in a PKCS12 file. Start at {@link
 * org.calibrationlock.keystore.LockStore}.
 */
@NullMarked
package org.calibrationlock.keystore;

import org.jspecify.annotations.NullMarked;
