/** calock's contact with the user: messages, errors, prompts and the standard streams. */
@NullMarked
package org.calibrationlock.calock.terminal;

import org.jspecify.annotations.NullMarked;
