package org.calibrationlock.internal.cipher.sealed;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.AEADBadTagException;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.primitives.ChunkCipher;
import org.calibrationlock.internal.cipher.wire.UnitTransform;

/**
 * Encrypts or decrypts the chunks of a box. The last chunk is always short, so a full one can be
 * processed without waiting for more input. Chunks are independent, so several instances may work
 * on different parts of one box.
 */
public final class ChunkTransform extends UnitTransform {
  private final Box box;
  private final ChunkCipher cipher;
  private final boolean sealing;
  private long index;

  private ChunkTransform(Box box, boolean sealing) {
    super(sealing ? Box.CHUNK_BYTES : Box.SEALED_CHUNK_BYTES);
    this.box = box;
    this.cipher = box.newCipher();
    this.sealing = sealing;
  }

  public static ChunkTransform sealing(Box box) {
    return new ChunkTransform(box, true);
  }

  public static ChunkTransform opening(Box box) {
    return new ChunkTransform(box, false);
  }

  /** Returns the size of a message's chunks. The short last one counts only if {@code last}. */
  static long sealedLength(long messageBytes, boolean last) {
    long whole = messageBytes / Box.CHUNK_BYTES * Box.SEALED_CHUNK_BYTES;
    return last ? whole + messageBytes % Box.CHUNK_BYTES + Box.TAG_BYTES : whole;
  }

  /** The inverse of {@link #sealedLength}. */
  public static long openedLength(long sealedBytes, boolean last) {
    long whole = sealedBytes / Box.SEALED_CHUNK_BYTES * Box.CHUNK_BYTES;
    return last ? whole + Math.max(0, sealedBytes % Box.SEALED_CHUNK_BYTES - Box.TAG_BYTES) : whole;
  }

  /** Returns the size of the output for one full chunk. */
  public int outputUnitBytes() {
    return sealing ? Box.SEALED_CHUNK_BYTES : Box.CHUNK_BYTES;
  }

  /** Returns an instance for another thread. Wiping either wipes the keys of both. */
  public ChunkTransform fork() {
    return new ChunkTransform(box, sealing);
  }

  /** Sets the next chunk's index. Never encrypt one index twice, as its nonce would repeat. */
  public void seek(long chunkIndex) {
    index = chunkIndex;
  }

  /** See {@link BoxStage#peekLastChunk}. */
  boolean peekLast(ByteBuffer output) {
    ByteBuffer chunk = buffered();
    if (chunk.remaining() < Box.TAG_BYTES) {
      return false;
    }
    try {
      cipher.open(index, chunk.array(), 0, chunk.remaining(), output);
      return true;
    } catch (AEADBadTagException moreMayFollow) {
      return false;
    }
  }

  @Override
  protected void processUnit(byte[] bytes, int offset, ByteBuffer output)
      throws GeneralSecurityException {
    processChunk(bytes, offset, unitBytes(), output);
  }

  @Override
  protected void processRemainder(byte[] bytes, int length, ByteBuffer output)
      throws GeneralSecurityException {
    if (!sealing && length < Box.TAG_BYTES) {
      throw new AEADBadTagException("the encrypted data is cut short: its last chunk is missing");
    }
    processChunk(bytes, 0, length, output);
  }

  private void processChunk(byte[] bytes, int offset, int length, ByteBuffer output)
      throws GeneralSecurityException {
    if (sealing) {
      cipher.seal(index++, bytes, offset, length, output);
    } else {
      cipher.open(index++, bytes, offset, length, output);
    }
  }

  @Override
  public void wipe() {
    super.wipe();
    box.close();
  }
}
