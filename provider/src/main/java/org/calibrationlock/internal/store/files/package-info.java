/** Files that appear whole or not at all. */
@NullMarked
package org.calibrationlock.internal.store.files;

import org.jspecify.annotations.NullMarked;
