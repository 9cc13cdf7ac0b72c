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

/** Neighbouring chunks that are read and written together, and worked on in slices. */
final class Batch {
  private static final int SLICE_CHUNKS = 16;

  /**
   * What one slice gave.
   *
   * @param end where its good output ends
   * @param refusal why it stopped there, if it is not whole
   */
  private record Slice(int end, @Nullable GeneralSecurityException refusal) {}

  private final ByteBuffer input;
  private final byte[] output;
  private final int unitBytes;
  private final List<ChunkTransform> ciphers = new ArrayList<>();
  private final List<Future<Slice>> slices = new ArrayList<>();

  Batch(ChunkTransform chunks, int capacityChunks) {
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

  /** Empties this, and takes the start of a chunk that follows the whole ones of {@code before}. */
  void follow(Batch before) {
    int start = before.wholeChunks() * unitBytes;
    int length = before.input.position() - start;
    input.clear().put(before.input.array(), start, length);
  }

  /** Hands out the whole chunks, and the short one after them if this batch is the last. */
  void start(Crew crew, long firstChunk, boolean last) {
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
      boolean ends = last && next == count;
      cipher.seek(firstChunk + chunk);
      slices.add(crew.submit(() -> convert(cipher, from, to, ends)));
    }
  }

  private static Slice convert(
      ChunkTransform cipher, ByteBuffer from, ByteBuffer to, boolean ends) {
    try {
      cipher.update(from, to);
      if (ends) {
        cipher.finish(to);
      }
      return new Slice(to.position(), null);
    } catch (GeneralSecurityException e) {
      return new Slice(to.position(), e);
    }
  }

  /** Waits for the slices, and writes all that stands before the first chunk at fault. */
  void write(Crew crew, OutputStream sink) throws IOException, GeneralSecurityException {
    Slice reached = new Slice(0, null);
    for (int i = 0; i < slices.size() && reached.refusal() == null; i++) {
      reached = crew.await(slices.get(i));
    }
    sink.write(output, 0, reached.end());
    if (reached.refusal() != null) {
      throw reached.refusal();
    }
  }

  /** Overwrites the message, and the keys of the whole box. */
  void wipe() {
    ciphers.forEach(ChunkTransform::wipe);
    Buffers.wipe(input);
    Arrays.fill(output, (byte) 0);
  }
}
