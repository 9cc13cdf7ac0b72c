package org.calibrationlock;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.calibrationlock.crypto.Box;
import org.calibrationlock.wire.Buffers;
import org.jspecify.annotations.Nullable;

/** Reads the output of a stage whose input is another stream. */
final class StageInputStream extends InputStream {
  private final InputStream source;
  private final StageRun run;
  private final ByteBuffer input = ByteBuffer.allocate(4 * Box.SEALED_CHUNK_BYTES);
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private @Nullable IOException fault;
  private boolean ended;
  private boolean closed;

  StageInputStream(InputStream source, StageRun run) {
    this.source = Objects.requireNonNull(source, "source");
    this.run = run;
  }

  @Override
  public int read() throws IOException {
    if (ready.hasRemaining()) {
      return Byte.toUnsignedInt(ready.get());
    }
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer target = ByteBuffer.wrap(bytes, offset, length);
    if (closed) {
      throw new IOException("the stream is closed");
    }
    while (target.position() == offset) {
      if (!ready.hasRemaining() && fault != null) {
        throw StageRun.again(fault);
      }
      if (length == 0) {
        return 0;
      }
      if (ready.hasRemaining()) {
        Buffers.fill(target, ready);
      } else if (ended) {
        return -1;
      } else {
        advance(target);
      }
    }
    return target.position() - offset;
  }

  /** Reads once from the source. The output goes straight to the target if it fits there. */
  private void advance(ByteBuffer target) {
    ByteBuffer own = null;
    try {
      int count = source.read(input.array(), 0, input.capacity());
      ended = count < 0;
      input.position(0).limit(Math.max(count, 0));
      if (run.stage().maxOutput(input, ended) > target.remaining()) {
        own = run.bufferFor(input, ended);
      }
      run.push(input, ended, own == null ? target : own);
    } catch (IOException e) {
      // Kept until the authentic bytes before it have been read.
      fault = e;
      ended = true;
    }
    if (own != null) {
      ready = own.flip();
    }
    if (ended) {
      run.wipeSecrets();
    }
  }

  @Override
  public int available() throws IOException {
    if (closed) {
      throw new IOException("the stream is closed");
    }
    return ready.remaining();
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      ready.limit(0);
      run.close();
      Buffers.wipe(input);
      source.close();
    }
  }
}
