/** The commands on keys and peers. */
@NullMarked
package org.calibrationlock.calock.keys;

import org.jspecify.annotations.NullMarked;
