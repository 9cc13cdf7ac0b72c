/**
 * The provider, and the calls that run a stage on streams and files without it.
 *
 * <p>The default mode, Sealed, protects a message with X-Wing HPKE and AES-256-GCM. Textbook mode
 * is the paper's scheme alone, which a listener can read.
 */
@NullMarked
package org.calibrationlock;

import org.jspecify.annotations.NullMarked;
