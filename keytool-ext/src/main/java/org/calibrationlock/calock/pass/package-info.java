/** Reading, checking and writing a pass, for any command that has one. */
@NullMarked
package org.calibrationlock.calock.pass;

import org.jspecify.annotations.NullMarked;
