/**
 * A folder as a tar archive, in the strict subset of pax that docs/format.md describes. {@link
 * org.calibrationlock.calock.tar.FolderArchive} packs one, and {@link
 * org.calibrationlock.calock.tar.Unpacker} unpacks one that may come from a stranger.
 */
@NullMarked
package org.calibrationlock.calock.tar;

import org.jspecify.annotations.NullMarked;
