/** Thin adapters between the JDK's service interfaces and the two modes. */
@NullMarked
package org.calibrationlock.internal.cipher.jca;

import org.jspecify.annotations.NullMarked;
