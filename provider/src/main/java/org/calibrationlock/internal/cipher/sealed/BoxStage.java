package org.calibrationlock.internal.cipher.sealed;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import org.calibrationlock.internal.cipher.wire.Stage;

/** A stage that seals or opens a box, and can leave the chunks to a caller that splits them up. */
public interface BoxStage extends Stage {
  /**
   * Reads or writes exactly what stands before chunk 0, on a stage that has had no input yet.
   * Wiping the stage wipes the result.
   */
  Chunks runUpToChunks(InputStream input, OutputStream output)
      throws IOException, GeneralSecurityException;

  /**
   * Opens the bytes that wait for the rest of their chunk, if their tag proves that they are the
   * last chunk already. The stage itself stays as it was.
   */
  default boolean peekLastChunk(ByteBuffer output) {
    return false;
  }
}
