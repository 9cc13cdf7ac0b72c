package org.calibrationlock.internal.armor.mail;

import java.io.IOException;

/** The one method of {@code InputStream} that the decoders need of each other. */
public interface ByteSource {
  /** Reads at least one byte, or returns -1 at the end. {@code length} must not be 0. */
  int read(byte[] bytes, int offset, int length) throws IOException;
}
