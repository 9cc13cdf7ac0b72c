/**
 * Whom an exchange accepts as the other side. {@code PeerPolicy} decides that for every route: by
 * mail, live, and in the stage commands.
 */
@NullMarked
package org.calibrationlock.calock.peers;

import org.jspecify.annotations.NullMarked;
