/** The calock command, which manages keys and sends files with keytool-style arguments. */
@NullMarked
package org.calibrationlock.calock;

import org.jspecify.annotations.NullMarked;
