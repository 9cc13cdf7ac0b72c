/** Keys and trusted peers in a plain PKCS12 file, which the JDK's keytool reads too. */
@NullMarked
package org.calibrationlock.keystore;

import org.jspecify.annotations.NullMarked;
