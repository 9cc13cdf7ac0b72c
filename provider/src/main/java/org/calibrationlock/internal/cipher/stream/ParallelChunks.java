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
 * Seals or opens the chunks of a box on several cores. The caller alone reads and writes, so a
 * stream's faults, interrupts and thread checks work as in a plain loop. It reads ahead of the
 * {@link Crew} only while the source has bytes ready, so no whole chunk waits on a quiet source.
 */
public final class ParallelChunks {
  private static final int BATCH_CHUNKS = 64;
  private static final int MAX_BATCHES_STARTED = 2;

  /** These go one by one, so that a short message costs no thread and no large buffer. */
  private static final int SINGLE_CHUNKS = 64;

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
  private final Crew crew;
  private final List<Batch> made = new ArrayList<>();
  private final Deque<Batch> started = new ArrayDeque<>();
  private final Deque<Batch> idle = new ArrayDeque<>();
  private long nextChunk;
  private boolean hasPermit;

  private ParallelChunks(InputStream source, OutputStream sink, ChunkTransform chunks, Crew crew) {
    this.source = source;
    this.sink = sink;
    this.chunks = chunks;
    this.crew = crew;
  }

  /**
   * Runs to the end of the source, flushes the sink, and wipes the box. No thread outlives this.
   */
  public static void run(InputStream source, OutputStream sink, ChunkTransform chunks)
      throws IOException, GeneralSecurityException {
    Crew crew = new Crew();
    ParallelChunks job = new ParallelChunks(source, sink, chunks, crew);
    try (crew) {
      if (job.runSingly()) {
        crew.hire();
        job.runInBatches();
      }
      job.catchUp();
    } finally {
      if (job.hasPermit) {
        PERMITS.release();
      }
      job.made.forEach(Batch::wipe);
    }
  }

  /** Returns false at the end of the source, or true once this transfer has a permit. */
  private boolean runSingly() throws IOException, GeneralSecurityException {
    Batch single = newBatch(1);
    boolean more = true;
    while (more && !hasPermit) {
      single.input().clear();
      more = fill(single);
      single.start(crew, nextChunk++, !more);
      single.write(crew, sink);
      hasPermit = more && nextChunk >= SINGLE_CHUNKS && PERMITS.tryAcquire();
    }
    return more;
  }

  private void runInBatches() throws IOException, GeneralSecurityException {
    Batch batch = newBatch(BATCH_CHUNKS);
    while (fill(batch)) {
      start(batch, false);
      if (started.size() > MAX_BATCHES_STARTED) {
        writeOldest();
      }
      Batch next = idle.isEmpty() ? newBatch(BATCH_CHUNKS) : idle.pop();
      next.follow(batch);
      batch = next;
    }
    start(batch, true);
  }

  /** Reads at least one whole chunk and returns true, or returns false at the end of the source. */
  private boolean fill(Batch batch) throws IOException, GeneralSecurityException {
    ByteBuffer input = batch.input();
    while (input.hasRemaining()) {
      Faults.requireUninterrupted();
      int ready = Sources.readyBytes(source);
      if (ready == 0) {
        if (batch.wholeChunks() > 0) {
          break;
        }
        catchUp();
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

  private void start(Batch batch, boolean last) {
    batch.start(crew, nextChunk, last);
    nextChunk += batch.wholeChunks();
    started.add(batch);
  }

  private void writeOldest() throws IOException, GeneralSecurityException {
    Batch oldest = started.remove();
    oldest.write(crew, sink);
    idle.push(oldest);
  }

  private void catchUp() throws IOException, GeneralSecurityException {
    while (!started.isEmpty()) {
      writeOldest();
    }
    sink.flush();
  }

  private Batch newBatch(int capacityChunks) {
    Batch batch = new Batch(chunks, capacityChunks);
    made.add(batch);
    return batch;
  }
}
