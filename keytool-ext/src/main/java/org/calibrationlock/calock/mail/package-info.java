/**
 * The four commands of an exchange by mail: {@code -send}, {@code -answer}, {@code -release} and
 * {@code -receive}. The user chooses the command and the peer, and a pass never does.
 *
 * <p>Each side draws a secret seed for the exchange, which must be used only once, even after a
 * crash or in parallel runs. So each command reads, checks and saves its entry under the keystore's
 * lock.
 */
@NullMarked
package org.calibrationlock.calock.mail;

import org.jspecify.annotations.NullMarked;
