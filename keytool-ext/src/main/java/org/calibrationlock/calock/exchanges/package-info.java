/** What the keystore remembers of an exchange by mail, between its steps and after them. */
@NullMarked
package org.calibrationlock.calock.exchanges;

import org.jspecify.annotations.NullMarked;
