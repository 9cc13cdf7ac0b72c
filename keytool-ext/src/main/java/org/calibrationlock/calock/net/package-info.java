/** Addresses and TCP connections. It knows nothing of what they carry. */
@NullMarked
package org.calibrationlock.calock.net;

import org.jspecify.annotations.NullMarked;
