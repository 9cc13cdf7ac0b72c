/** Streaming decoders for what surrounds a pass: MIME, S/MIME, HTML and text encodings. */
@NullMarked
package org.calibrationlock.internal.armor.mail;

import org.jspecify.annotations.NullMarked;
