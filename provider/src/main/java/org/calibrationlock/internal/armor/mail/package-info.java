/** Text as people save it: its encodings, its spacing, and the mail or web page around it. */
@NullMarked
package org.calibrationlock.internal.armor.mail;

import org.jspecify.annotations.NullMarked;
