package org.calibrationlock.internal.cipher.sealed;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.AEADBadTagException;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.primitives.ChunkCipher;
import org.calibrationlock.internal.cipher.wire.UnitTransform;

/**
 * Seals or opens the chunks of a box. A full chunk is never the last, so none is held back. Chunks
 * are independent, so several of these may work on different parts of one box.
 */
public final class Chunks extends UnitTransform {
  private final Box box;
  private final ChunkCipher cipher;
  private final boolean sealing;
  private long index;

  private Chunks(Box box, boolean sealing) {
    super(sealing ? Box.CHUNK_BYTES : Box.SEALED_CHUNK_BYTES);
    this.box = box;
    this.cipher = box.newCipher();
    this.sealing = sealing;
  }

  public static Chunks sealing(Box box) {
    return new Chunks(box, true);
  }

  public static Chunks opening(Box box) {
    return new Chunks(box, false);
  }

  /** Returns how many bytes of chunks so much of a message gives. */
  static long sealedLength(long messageBytes, boolean last) {
    long whole = messageBytes / Box.CHUNK_BYTES * Box.SEALED_CHUNK_BYTES;
    return last ? whole + messageBytes % Box.CHUNK_BYTES + Box.TAG_BYTES : whole;
  }

  /** Returns how much of a message so many bytes of chunks give. */
  public static long openedLength(long sealedBytes, boolean last) {
    long whole = sealedBytes / Box.SEALED_CHUNK_BYTES * Box.CHUNK_BYTES;
    return last ? whole + Math.max(0, sealedBytes % Box.SEALED_CHUNK_BYTES - Box.TAG_BYTES) : whole;
  }

  /** Returns what one whole unit gives. */
  public int outputUnitBytes() {
    return sealing ? Box.SEALED_CHUNK_BYTES : Box.CHUNK_BYTES;
  }

  /** Returns another of these, for another thread. Wiping either wipes the keys of both. */
  public Chunks fork() {
    return new Chunks(box, sealing);
  }

  /**
   * Names the chunk that comes next. A chunk must never be sealed twice: its nonce would repeat.
   */
  public void seek(long chunkIndex) {
    index = chunkIndex;
  }

  /** See {@link BoxStage#peekLastChunk}. */
  boolean peekLast(ByteBuffer output) {
    ByteBuffer held = held();
    if (held.remaining() < Box.TAG_BYTES) {
      return false;
    }
    try {
      cipher.open(index, held.array(), 0, held.remaining(), output);
      return true;
    } catch (AEADBadTagException moreMayFollow) {
      return false;
    }
  }

  @Override
  protected void unit(byte[] bytes, int offset, ByteBuffer output) throws GeneralSecurityException {
    chunk(bytes, offset, unitBytes(), output);
  }

  @Override
  protected void rest(byte[] bytes, int length, ByteBuffer output) throws GeneralSecurityException {
    if (!sealing && length < Box.TAG_BYTES) {
      throw new AEADBadTagException("the box is cut short: its last chunk is missing");
    }
    chunk(bytes, 0, length, output);
  }

  private void chunk(byte[] bytes, int offset, int length, ByteBuffer output)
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
