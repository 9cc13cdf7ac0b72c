package org.calibrationlock;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.security.GeneralSecurityException;
import org.calibrationlock.crypto.Box;
import org.calibrationlock.sealed.BoxStage;
import org.calibrationlock.sealed.Chunks;
import org.calibrationlock.wire.Buffers;
import org.jspecify.annotations.Nullable;

/** Reads any range of the message in a box, opening only the chunks that hold it. */
final class BoxChannel implements SeekableByteChannel {
  private final SeekableByteChannel source;
  private final StageRun run;
  private final Chunks chunks;
  private final long firstChunkOffset;
  private final long chunksLength;
  private final ByteBuffer sealed = ByteBuffer.allocate(Box.SEALED_CHUNK_BYTES);
  private final ByteBuffer opened = ByteBuffer.allocate(Box.CHUNK_BYTES);
  private long openedIndex = -1;
  private long position;
  private @Nullable IOException fault;
  private boolean closed;

  /** Checks the latch, and the last chunk, whose place and length prove the size. */
  BoxChannel(SeekableByteChannel source, StageRun run, BoxStage stage) throws IOException {
    this.source = source;
    this.run = run;
    try {
      chunks =
          stage.runUpToChunks(Channels.newInputStream(source), OutputStream.nullOutputStream());
    } catch (GeneralSecurityException e) {
      throw StageRun.fault(e);
    }
    firstChunkOffset = source.position();
    chunksLength = source.size() - firstChunkOffset;
    load(chunksLength / Box.SEALED_CHUNK_BYTES);
  }

  private void load(long index) throws IOException {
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
      throw StageRun.fault(e);
    }
    openedIndex = index;
  }

  @Override
  public synchronized int read(ByteBuffer target) throws IOException {
    long size = size();
    if (fault != null) {
      throw StageRun.again(fault);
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
      if (target.position() == start) {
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
    return Chunks.openedLength(chunksLength, true);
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
  public int write(ByteBuffer data) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public synchronized boolean isOpen() {
    return !closed;
  }

  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      run.close();
      Buffers.wipe(opened);
      source.close();
    }
  }

  private void requireOpen() throws ClosedChannelException {
    if (closed) {
      throw new ClosedChannelException();
    }
  }
}
