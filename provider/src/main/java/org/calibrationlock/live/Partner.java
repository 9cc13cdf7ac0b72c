package org.calibrationlock.live;

import org.calibrationlock.spec.Fingerprint;

/**
 * Who the other side says it is. That is proved only once the exchange has gone on after the {@link
 * Approval}.
 *
 * @param fingerprint its long-term key
 * @param lasting whether it keeps that key, so that the fingerprint is worth storing; only a
 *     compared code authenticates this
 * @param code eight digits, such as {@code 1234 5678}, which the other side has too unless someone
 *     is in the middle
 */
public record Partner(Fingerprint fingerprint, boolean lasting, String code) {}
