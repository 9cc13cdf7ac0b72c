/**
 * Sends one message over a connection, with forward secrecy and an authenticated receipt. Use it
 * when both sides are online at once, and share no key.
 *
 * <p>One side calls {@link org.calibrationlock.live.LiveSender#begin LiveSender.begin} and then
 * {@code send}. The other calls {@link org.calibrationlock.live.LiveReceiver#begin
 * LiveReceiver.begin} and then {@code receive}. Both classes have a sample. Either side may be the
 * server. The handshake uses X-Wing HPKE with one-time keys, and the message is encrypted with
 * AES-256-GCM as a stream, so it may be larger than memory.
 *
 * <p>Each side decides whether to trust the other in its {@link org.calibrationlock.live.Approval}.
 * An approval that accepts everyone gives no protection against a man in the middle.
 *
 * <pre>{@code
 * Approval onlyBob = partner -> partner.fingerprint().equals(bobsFingerprint);
 * }</pre>
 *
 * <p>You open the connection and set its timeouts. This package adds no buffer, flushes whenever it
 * must, and closes both streams on any failure. An exception from a stream or a callback reaches
 * you unchanged. The objects are not thread-safe, but another thread can end a blocked call by
 * closing the connection.
 */
@NullMarked
package org.calibrationlock.live;

import org.jspecify.annotations.NullMarked;
