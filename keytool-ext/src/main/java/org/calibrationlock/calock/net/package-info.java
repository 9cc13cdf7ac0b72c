/** Addresses and TCP connections, independent of the protocol that they carry. */
@NullMarked
package org.calibrationlock.calock.net;

import org.jspecify.annotations.NullMarked;
