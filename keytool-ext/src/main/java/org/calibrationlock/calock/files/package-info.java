/** Where bytes come from and go to: files, pipes and the standard streams. */
@NullMarked
package org.calibrationlock.calock.files;

import org.jspecify.annotations.NullMarked;
