package org.calibrationlock.internal.cipher.stream;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.calibrationlock.internal.cipher.sealed.ChunkTransform;
import org.calibrationlock.internal.cipher.wire.Buffers;

/**
 * Encrypts or decrypts the chunks of a message on several cores. Only the calling thread reads and
 * writes, so stream exceptions and interrupts behave as in a plain loop.
 *
 * <p>It reads ahead only while the source has bytes ready. Before a read that may block, it writes
 * and flushes every complete chunk, so that a slow source does not delay them.
 */
public final class ParallelChunks {
  private static final int BATCH_CHUNKS = 64;
  private static final int MAX_PENDING_BATCHES = 2;

  /** The first chunks are processed one by one, so a short message needs no threads or batches. */
  private static final int SEQUENTIAL_CHUNKS = 64;

  /** A parallel transfer holds 8 MiB of batches, and all together get an eighth of the heap. */
  private static final double HEAP_BYTES_PER_TRANSFER = 64 << 20;

  /**
   * Limits how many transfers of this JVM run in parallel mode. The others never wait: they go on
   * chunk by chunk on their callers' threads, and switch when a permit is free.
   */
  private static final Semaphore PERMITS =
      new Semaphore(
          (int)
              Math.min(
                  Runtime.getRuntime().availableProcessors(),
                  Math.round(Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_TRANSFER)));

  private final InputStream source;
  private final OutputStream sink;
  private final ChunkTransform chunks;
  private final Workers workers;
  private final List<ChunkBatch> allocated = new ArrayList<>();
  private final Deque<ChunkBatch> pending = new ArrayDeque<>();
  private final Deque<ChunkBatch> reusable = new ArrayDeque<>();
  private long nextChunk;
  private boolean hasPermit;

  private ParallelChunks(
      InputStream source, OutputStream sink, ChunkTransform chunks, Workers workers) {
    this.source = source;
    this.sink = sink;
    this.chunks = chunks;
    this.workers = workers;
  }

  /**
   * Processes all of the source, flushes the sink and wipes the keys. No thread outlives the call.
   */
  public static void run(InputStream source, OutputStream sink, ChunkTransform chunks)
      throws IOException, GeneralSecurityException {
    Workers workers = new Workers();
    ParallelChunks transfer = new ParallelChunks(source, sink, chunks, workers);
    try (workers) {
      if (transfer.runSequentially()) {
        workers.start();
        transfer.runInParallel();
      }
      transfer.flushPending();
    } finally {
      if (transfer.hasPermit) {
        PERMITS.release();
      }
      transfer.allocated.forEach(ChunkBatch::wipe);
    }
  }

  /** Returns false at the end of the source, or true once this transfer has a permit. */
  private boolean runSequentially() throws IOException, GeneralSecurityException {
    ChunkBatch single = newBatch(1);
    boolean more = true;
    while (more && !hasPermit) {
      single.input().clear();
      more = fill(single);
      single.submit(workers, nextChunk++, !more);
      single.write(workers, sink);
      hasPermit = more && nextChunk >= SEQUENTIAL_CHUNKS && PERMITS.tryAcquire();
    }
    return more;
  }

  private void runInParallel() throws IOException, GeneralSecurityException {
    ChunkBatch batch = newBatch(BATCH_CHUNKS);
    while (fill(batch)) {
      submit(batch, false);
      if (pending.size() > MAX_PENDING_BATCHES) {
        writeOldest();
      }
      ChunkBatch next = reusable.isEmpty() ? newBatch(BATCH_CHUNKS) : reusable.pop();
      next.continueFrom(batch);
      batch = next;
    }
    submit(batch, true);
  }

  /** Reads at least one whole chunk and returns true, or returns false at the end of the source. */
  private boolean fill(ChunkBatch batch) throws IOException, GeneralSecurityException {
    ByteBuffer input = batch.input();
    while (input.hasRemaining()) {
      StreamErrors.requireUninterrupted();
      int ready = readyBytes(source);
      if (ready == 0) {
        if (batch.wholeChunks() > 0) {
          break;
        }
        flushPending();
      }
      int wanted = ready == 0 ? input.remaining() : Math.min(ready, input.remaining());
      int count = source.read(input.array(), input.position(), wanted);
      if (count < 0) {
        return false;
      }
      Buffers.advance(input, count);
    }
    return true;
  }

  private void submit(ChunkBatch batch, boolean last) {
    batch.submit(workers, nextChunk, last);
    nextChunk += batch.wholeChunks();
    pending.add(batch);
  }

  private void writeOldest() throws IOException, GeneralSecurityException {
    ChunkBatch oldest = pending.remove();
    oldest.write(workers, sink);
    reusable.push(oldest);
  }

  private void flushPending() throws IOException, GeneralSecurityException {
    while (!pending.isEmpty()) {
      writeOldest();
    }
    sink.flush();
  }

  /** Returns how many bytes can certainly be read without blocking. There may be more. */
  static int readyBytes(InputStream source) {
    try {
      int available = source.available();
      // InflaterInputStream returns 1 until its end, even when a read would block.
      return available > 1 ? available : 0;
    } catch (IOException cannotTell) {
      // A channel on a pipe throws here because it cannot seek. A real error recurs on reading.
      return 0;
    }
  }

  private ChunkBatch newBatch(int capacityChunks) {
    ChunkBatch batch = new ChunkBatch(chunks, capacityChunks);
    allocated.add(batch);
    return batch;
  }
}
