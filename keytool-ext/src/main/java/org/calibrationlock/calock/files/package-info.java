/** A command's input and output: files, pipes and the standard streams. */
@NullMarked
package org.calibrationlock.calock.files;

import org.jspecify.annotations.NullMarked;
