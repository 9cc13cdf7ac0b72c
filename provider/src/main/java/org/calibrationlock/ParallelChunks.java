package org.calibrationlock;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import org.calibrationlock.crypto.Box;
import org.calibrationlock.sealed.Chunks;
import org.calibrationlock.wire.Buffers;
import org.jspecify.annotations.Nullable;

/**
 * Seals or opens the chunks of a box on several cores. Each worker reads a batch, works on it, and
 * writes it when its turn comes, so reading, AES and writing overlap while the order holds.
 */
final class ParallelChunks {
  private static final int BATCH_CHUNKS = 32;

  /** The reads and the writes each take turns, so more workers would only wait. */
  private static final int MAX_WORKERS = 4;

  private final InputStream source;
  private final OutputStream sink;
  private final Chunks chunks;
  private final List<Thread> helpers = new ArrayList<>();

  private final Object reading = new Object();
  private long batchesRead;
  private boolean sourceEnded;

  private final Object writing = new Object();
  private long batchesWritten;
  private volatile @Nullable Throwable fault;

  private ParallelChunks(InputStream source, OutputStream sink, Chunks chunks) {
    this.source = source;
    this.sink = sink;
    this.chunks = chunks;
  }

  /** Runs to the end of the source. No thread outlives the call. */
  static void run(InputStream source, OutputStream sink, Chunks chunks) throws IOException {
    ParallelChunks job = new ParallelChunks(source, sink, chunks);
    job.work();
    job.awaitHelpers();
    Throwable fault = job.fault;
    if (fault instanceof IOException e) {
      throw e;
    } else if (fault instanceof RuntimeException e) {
      throw e;
    } else if (fault instanceof Error e) {
      throw e;
    }
  }

  private void work() {
    try {
      Chunks own = chunks.fork();
      ByteBuffer input = ByteBuffer.allocate(BATCH_CHUNKS * own.unitBytes());
      ByteBuffer output = ByteBuffer.allocate(BATCH_CHUNKS * Box.SEALED_CHUNK_BYTES);
      try {
        for (long batch = read(input); batch >= 0; batch = read(input)) {
          write(batch, output, convert(own, batch, input, output.clear()));
        }
      } finally {
        Buffers.wipe(input);
        Buffers.wipe(output);
      }
    } catch (IOException | RuntimeException | Error e) {
      fail(e);
    }
  }

  /** Returns the number of the batch that was read, or -1 when there is no more to do. */
  private long read(ByteBuffer input) throws IOException {
    synchronized (reading) {
      if (sourceEnded || fault != null) {
        return -1;
      }
      // Set first, so that no one reads on after a read that failed halfway.
      sourceEnded = true;
      input.position(0).limit(source.readNBytes(input.array(), 0, input.capacity()));
      sourceEnded = input.limit() < input.capacity();
      if (batchesRead == 0 && !sourceEnded) {
        startHelpers();
      }
      return batchesRead++;
    }
  }

  /** Returns any fault, which must wait for the batches before it to be written. */
  private static @Nullable IOException convert(
      Chunks own, long batch, ByteBuffer input, ByteBuffer output) {
    try {
      own.seek(batch * BATCH_CHUNKS);
      own.update(input, output);
      if (input.limit() < input.capacity()) {
        own.finish(output);
      }
      return null;
    } catch (GeneralSecurityException e) {
      return StageRun.fault(e);
    }
  }

  private void write(long batch, ByteBuffer output, @Nullable IOException refusal)
      throws IOException {
    synchronized (writing) {
      while (batchesWritten != batch && fault == null) {
        try {
          writing.wait();
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException("the transfer was interrupted");
        }
      }
      if (fault != null) {
        return;
      }
    }
    sink.write(output.array(), 0, output.position());
    if (refusal != null) {
      throw refusal;
    }
    synchronized (writing) {
      batchesWritten++;
      writing.notifyAll();
    }
  }

  private void fail(Throwable cause) {
    synchronized (writing) {
      if (fault == null) {
        fault = cause;
      }
      writing.notifyAll();
    }
  }

  /** Called by the first worker alone, and only for input of more than one batch. */
  private void startHelpers() {
    int workers = Math.min(Runtime.getRuntime().availableProcessors(), MAX_WORKERS);
    for (int i = 1; i < workers; i++) {
      Thread helper = new Thread(this::work, "CalibrationLock worker " + i);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
  }

  /** Waits even when interrupted, because the keys are wiped as soon as this returns. */
  private void awaitHelpers() {
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
          fail(new InterruptedIOException("the transfer was interrupted"));
          helpers.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
