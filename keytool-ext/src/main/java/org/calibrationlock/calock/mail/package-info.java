/**
 * The four steps of an exchange by mail, under one-time keys. The user chooses the step and the
 * peer; a pass never does. A seed serves once, through crashes and parallel runs too, so each step
 * rereads, checks and saves its entry under one hold of the keystore's lock.
 */
@NullMarked
package org.calibrationlock.calock.mail;

import org.jspecify.annotations.NullMarked;
