/** The keystore, its passwords, and the entries that options name. */
@NullMarked
package org.calibrationlock.calock.store;

import org.jspecify.annotations.NullMarked;
