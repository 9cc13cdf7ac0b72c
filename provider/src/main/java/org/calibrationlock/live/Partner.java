package org.calibrationlock.live;

import org.calibrationlock.spec.Fingerprint;

/**
 * The other side of an exchange. During {@link Approval#accept} this is only a claim. It has been
 * proved by the time that {@code begin} returns.
 *
 * @param fingerprint identifies its long-term key
 * @param lasting whether it keeps that key after the exchange, so that the fingerprint is worth
 *     storing. This flag is authenticated only if the code is compared
 * @param code eight digits for two people to compare, such as {@code 1234 5678}. Both sides get the
 *     same code unless there is a man in the middle
 */
public record Partner(Fingerprint fingerprint, boolean lasting, String code) {}
