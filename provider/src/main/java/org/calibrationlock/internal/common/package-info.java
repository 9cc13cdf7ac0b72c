/** The few basics that the cipher, the store and armor share. */
@NullMarked
package org.calibrationlock.internal.common;

import org.jspecify.annotations.NullMarked;
