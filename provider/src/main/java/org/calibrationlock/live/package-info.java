/**
 * Sends one message over a connection, forward-secret and with a receipt. One side is a {@link
 * org.calibrationlock.live.LiveSender} and the other a {@link
 * org.calibrationlock.live.LiveReceiver}, whichever of them listened.
 *
 * <p>This package works on a pair of streams. Opening them, and any time limits, are the caller's.
 * What a stream or a callback throws reaches the caller as it is, and every failure closes both
 * streams. Each object is for one thread; another may end a blocked call by closing the connection.
 */
@NullMarked
package org.calibrationlock.live;

import org.jspecify.annotations.NullMarked;
