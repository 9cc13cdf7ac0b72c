package org.calibrationlock.internal.cipher.sealed;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import org.calibrationlock.internal.cipher.wire.StageTransform;

/**
 * A stage that encrypts or decrypts a box. It can hand the chunks over to a caller that processes
 * them in parallel, or seeks among them.
 */
public interface BoxStage extends StageTransform {
  /**
   * Reads or writes all that stands before the first chunk, and returns the transform for the
   * chunks. The stage must have had no input yet. Wiping the stage also wipes that transform.
   */
  ChunkTransform runUpToChunks(InputStream input, OutputStream output)
      throws IOException, GeneralSecurityException;

  /**
   * Tries to decrypt the buffered, incomplete chunk as the last one, and returns whether it was
   * authentic. This does not change the stage's state.
   */
  default boolean peekLastChunk(ByteBuffer output) {
    return false;
  }
}
