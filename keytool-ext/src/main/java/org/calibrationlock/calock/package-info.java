/** The calock command: keytool's habits, for keys, peers and the four stages. */
@NullMarked
package org.calibrationlock.calock;

import org.jspecify.annotations.NullMarked;
