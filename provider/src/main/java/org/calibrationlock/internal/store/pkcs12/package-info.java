/**
 * PKCS12 (RFC 7292), edited bag by bag. Nothing here depends on an installed provider, a setting of
 * the JDK or the locale. Start at {@link org.calibrationlock.internal.store.pkcs12.Pkcs12}.
 */
@NullMarked
package org.calibrationlock.internal.store.pkcs12;

import org.jspecify.annotations.NullMarked;
