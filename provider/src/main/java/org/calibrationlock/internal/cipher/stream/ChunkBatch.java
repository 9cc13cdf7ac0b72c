package org.calibrationlock.internal.cipher.stream;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.sealed.ChunkTransform;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.jspecify.annotations.Nullable;

/** Consecutive chunks that are read and written together. Each slice of them is one task. */
final class ChunkBatch {
  private static final int SLICE_CHUNKS = 16;

  /**
   * The result of one task.
   *
   * @param end the offset at which its valid output ends
   * @param failure why it stopped early, or null
   */
  private record SliceResult(int end, @Nullable GeneralSecurityException failure) {}

  private final ByteBuffer input;
  private final byte[] output;
  private final int unitBytes;
  private final List<ChunkTransform> ciphers = new ArrayList<>();
  private final List<Future<SliceResult>> slices = new ArrayList<>();

  ChunkBatch(ChunkTransform chunks, int capacityChunks) {
    unitBytes = chunks.unitBytes();
    input = ByteBuffer.allocate(capacityChunks * unitBytes);
    output = new byte[capacityChunks * Box.SEALED_CHUNK_BYTES];
    for (int chunk = 0; chunk < capacityChunks; chunk += SLICE_CHUNKS) {
      ciphers.add(chunks.fork());
    }
  }

  /** Returns the buffer to read into. */
  ByteBuffer input() {
    return input;
  }

  int wholeChunks() {
    return input.position() / unitBytes;
  }

  /** Clears this batch, and copies in the incomplete chunk at the end of the previous one. */
  void continueFrom(ChunkBatch previous) {
    int start = previous.wholeChunks() * unitBytes;
    int length = previous.input.position() - start;
    input.clear().put(previous.input.array(), start, length);
  }

  /** Submits the complete chunks. The last batch also submits the final, short chunk. */
  void submit(Workers workers, long firstChunk, boolean last) {
    slices.clear();
    int count = wholeChunks() + (last ? 1 : 0);
    for (int chunk = 0; chunk < count; chunk += SLICE_CHUNKS) {
      int next = Math.min(chunk + SLICE_CHUNKS, count);
      int start = chunk * unitBytes;
      ByteBuffer from =
          ByteBuffer.wrap(
              input.array(), start, Math.min(next * unitBytes, input.position()) - start);
      ChunkTransform cipher = ciphers.get(slices.size());
      ByteBuffer to = ByteBuffer.wrap(output).position(chunk * cipher.outputUnitBytes());
      boolean isFinal = last && next == count;
      cipher.seek(firstChunk + chunk);
      slices.add(workers.submit(() -> process(cipher, from, to, isFinal)));
    }
  }

  private static SliceResult process(
      ChunkTransform cipher, ByteBuffer from, ByteBuffer to, boolean isFinal) {
    try {
      cipher.update(from, to);
      if (isFinal) {
        cipher.finish(to);
      }
      return new SliceResult(to.position(), null);
    } catch (GeneralSecurityException e) {
      return new SliceResult(to.position(), e);
    }
  }

  /**
   * Waits for the tasks, writes the output up to the first invalid chunk, and throws for that one.
   */
  void write(Workers workers, OutputStream sink) throws IOException, GeneralSecurityException {
    SliceResult result = new SliceResult(0, null);
    for (int i = 0; i < slices.size() && result.failure() == null; i++) {
      result = workers.await(slices.get(i));
    }
    sink.write(output, 0, result.end());
    if (result.failure() != null) {
      throw result.failure();
    }
  }

  /** Wipes both buffers, and the keys that all batches of the message share. */
  void wipe() {
    ciphers.forEach(ChunkTransform::wipe);
    Buffers.wipe(input);
    Arrays.fill(output, (byte) 0);
  }
}
