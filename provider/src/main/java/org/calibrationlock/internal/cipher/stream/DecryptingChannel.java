package org.calibrationlock.internal.cipher.stream;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.security.GeneralSecurityException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.sealed.BoxStage;
import org.calibrationlock.internal.cipher.sealed.ChunkTransform;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.common.SpentKeyException;
import org.jspecify.annotations.Nullable;

/** Gives random access to an encrypted message, and decrypts only the chunks that are read. */
final class DecryptingChannel implements SeekableByteChannel {
  private final SeekableByteChannel source;
  private final StageRun run;
  private final ChunkTransform chunks;
  private final long firstChunkOffset;
  private final long ciphertextLength;
  private final ByteBuffer ciphertext = ByteBuffer.allocate(Box.SEALED_CHUNK_BYTES);
  private final ByteBuffer plaintext = ByteBuffer.allocate(Box.CHUNK_BYTES);
  private long loadedChunk = -1;
  private long position;
  private @Nullable IOException failure;
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Authenticates the header, and the last chunk, whose index and length prove the size. */
  DecryptingChannel(SeekableByteChannel source, StageRun run, BoxStage stage) throws IOException {
    this.source = source;
    this.run = run;
    try {
      chunks =
          stage.runUpToChunks(Channels.newInputStream(source), OutputStream.nullOutputStream());
    } catch (GeneralSecurityException | SpentKeyException e) {
      throw StreamErrors.wrap(e);
    }
    firstChunkOffset = source.position();
    ciphertextLength = source.size() - firstChunkOffset;
    loadChunk(ciphertextLength / Box.SEALED_CHUNK_BYTES);
  }

  private void loadChunk(long index) throws IOException {
    loadedChunk = -1;
    long start = index * Box.SEALED_CHUNK_BYTES;
    ciphertext.clear().limit((int) Math.min(Box.SEALED_CHUNK_BYTES, ciphertextLength - start));
    source.position(firstChunkOffset + start);
    while (ciphertext.hasRemaining()) {
      if (source.read(ciphertext) < 0) {
        throw new EOFException("the file was cut short while it was open");
      }
    }
    try {
      chunks.seek(index);
      chunks.update(ciphertext.flip(), plaintext.clear());
      if (ciphertext.limit() < Box.SEALED_CHUNK_BYTES) {
        chunks.finish(plaintext);
      }
    } catch (GeneralSecurityException e) {
      throw StreamErrors.wrap(e);
    }
    loadedChunk = index;
  }

  @Override
  public synchronized int read(ByteBuffer target) throws IOException {
    long size = size();
    if (target.isReadOnly()) {
      throw new IllegalArgumentException("the buffer is read-only");
    }
    if (failure != null) {
      throw failure;
    }
    if (position >= size && target.hasRemaining()) {
      return -1;
    }
    int start = target.position();
    try {
      while (target.hasRemaining() && position < size) {
        copyFromChunk(target);
      }
    } catch (IOException e) {
      failure = e;
      wipe();
      if (target.position() == start || e instanceof ClosedChannelException) {
        throw e;
      }
    }
    return target.position() - start;
  }

  private void copyFromChunk(ByteBuffer target) throws IOException {
    long index = position / Box.CHUNK_BYTES;
    if (index != loadedChunk) {
      loadChunk(index);
    }
    int offset = (int) (position % Box.CHUNK_BYTES);
    int count = Math.min(target.remaining(), plaintext.position() - offset);
    target.put(plaintext.array(), offset, count);
    position += count;
  }

  @Override
  public synchronized long size() throws ClosedChannelException {
    requireOpen();
    return ChunkTransform.openedLength(ciphertextLength, true);
  }

  @Override
  public synchronized long position() throws ClosedChannelException {
    requireOpen();
    return position;
  }

  @Override
  public synchronized SeekableByteChannel position(long newPosition) throws ClosedChannelException {
    requireOpen();
    if (newPosition < 0) {
      throw new IllegalArgumentException(
          "the position is " + newPosition + ", and must be 0 or more");
    }
    position = newPosition;
    return this;
  }

  @Override
  public synchronized int write(ByteBuffer data) throws ClosedChannelException {
    requireOpen();
    throw new NonWritableChannelException();
  }

  @Override
  public synchronized SeekableByteChannel truncate(long size) throws ClosedChannelException {
    requireOpen();
    throw new NonWritableChannelException();
  }

  /** Also false once an interrupt has closed the source. */
  @Override
  public boolean isOpen() {
    return !closed.get() && source.isOpen();
  }

  /** Closes the source first, which ends a blocked read that holds this channel's monitor. */
  @Override
  public void close() throws IOException {
    if (!closed.getAndSet(true)) {
      try {
        source.close();
      } finally {
        wipe();
      }
    }
  }

  private synchronized void wipe() {
    run.close();
    Buffers.wipe(plaintext);
  }

  private void requireOpen() throws ClosedChannelException {
    if (!isOpen()) {
      throw new ClosedChannelException();
    }
  }
}
