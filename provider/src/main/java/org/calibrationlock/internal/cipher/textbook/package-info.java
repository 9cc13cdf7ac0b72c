/**
 * Textbook mode: the paper's scheme alone. It gives no secrecy and no authentication. A pass is
 * {@code header || terms || signs || signs || ...}, and its header and terms count as its latch.
 */
@NullMarked
package org.calibrationlock.internal.cipher.textbook;

import org.jspecify.annotations.NullMarked;
