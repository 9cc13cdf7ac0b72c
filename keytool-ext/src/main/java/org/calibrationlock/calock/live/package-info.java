/** {@code -send} and {@code -receive} over a connection. The protocol itself is the provider's. */
@NullMarked
package org.calibrationlock.calock.live;

import org.jspecify.annotations.NullMarked;
