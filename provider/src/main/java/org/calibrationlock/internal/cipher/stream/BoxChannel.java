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

/** Reads any range of the message in a box, opening only the chunks that hold it. */
final class BoxChannel implements SeekableByteChannel {
  private final SeekableByteChannel source;
  private final StageRun run;
  private final ChunkTransform chunks;
  private final long firstChunkOffset;
  private final long chunksLength;
  private final ByteBuffer sealed = ByteBuffer.allocate(Box.SEALED_CHUNK_BYTES);
  private final ByteBuffer opened = ByteBuffer.allocate(Box.CHUNK_BYTES);
  private long openedIndex = -1;
  private long position;
  private @Nullable IOException fault;
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Checks the latch, and the last chunk, whose place and length prove the size. */
  BoxChannel(SeekableByteChannel source, StageRun run, BoxStage stage) throws IOException {
    this.source = source;
    this.run = run;
    try {
      chunks =
          stage.runUpToChunks(Channels.newInputStream(source), OutputStream.nullOutputStream());
    } catch (GeneralSecurityException | SpentKeyException e) {
      throw Faults.of(e);
    }
    firstChunkOffset = source.position();
    chunksLength = source.size() - firstChunkOffset;
    load(chunksLength / Box.SEALED_CHUNK_BYTES);
  }

  private void load(long index) throws IOException {
    openedIndex = -1;
    long start = index * Box.SEALED_CHUNK_BYTES;
    sealed.clear().limit((int) Math.min(Box.SEALED_CHUNK_BYTES, chunksLength - start));
    source.position(firstChunkOffset + start);
    while (sealed.hasRemaining()) {
      if (source.read(sealed) < 0) {
        throw new EOFException("the file was cut short while it was open");
      }
    }
    try {
      chunks.seek(index);
      chunks.update(sealed.flip(), opened.clear());
      if (sealed.limit() < Box.SEALED_CHUNK_BYTES) {
        chunks.finish(opened);
      }
    } catch (GeneralSecurityException e) {
      throw Faults.of(e);
    }
    openedIndex = index;
  }

  @Override
  public synchronized int read(ByteBuffer target) throws IOException {
    long size = size();
    if (target.isReadOnly()) {
      throw new IllegalArgumentException("the buffer is read-only");
    }
    if (fault != null) {
      throw fault;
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
      fault = e;
      wipe();
      if (target.position() == start || e instanceof ClosedChannelException) {
        throw e;
      }
    }
    return target.position() - start;
  }

  private void copyFromChunk(ByteBuffer target) throws IOException {
    long index = position / Box.CHUNK_BYTES;
    if (index != openedIndex) {
      load(index);
    }
    int offset = (int) (position % Box.CHUNK_BYTES);
    int count = Math.min(target.remaining(), opened.position() - offset);
    target.put(opened.array(), offset, count);
    position += count;
  }

  @Override
  public synchronized long size() throws ClosedChannelException {
    requireOpen();
    return ChunkTransform.openedLength(chunksLength, true);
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

  /** An interrupt closes the source, and this with it. */
  @Override
  public boolean isOpen() {
    return !closed.get() && source.isOpen();
  }

  /** Closes the source first, which ends any read that holds this channel's lock. */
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
    Buffers.wipe(opened);
  }

  private void requireOpen() throws ClosedChannelException {
    if (!isOpen()) {
      throw new ClosedChannelException();
    }
  }
}
